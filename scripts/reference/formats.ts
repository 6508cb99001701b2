import { INPUT_LAYOUTS } from '../../src/core/depth/input/input-layout'
import { PLAYERS, type Layout, type LayoutFile, type Player } from '../../src/core/output/layout/layout'
import { MOST_QUILT_TILES, MOST_VIEWS } from '../../src/core/output/layout/many-views'
import { layouts } from '../../src/core/output/layout/registry'
import type { Importer } from '../../src/engine/import/importer'
import { importers } from '../../src/engine/import/registry'
import { outputFormatOf, outputFormats } from '../../src/engine/render/output-formats'
import type { OutputFormat } from '../../src/engine/render/render-job'
import { code, codes, page, table } from './markdown'

const yes = (isSo: unknown): string => (isSo ? 'Yes' : '')

function layoutRow({ name, label, files, nameEndings = {} }: Layout): string[] {
  const suffixes = files.map(({ suffix }: LayoutFile): string => `_${suffix}`)
  const endings = PLAYERS.map((player: Player): string => (nameEndings[player] ? code(nameEndings[player]) : ''))
  return [code(name), label, files.length > 1 ? codes(suffixes) : '', ...endings]
}

function formatRow(format: OutputFormat): string[] {
  const { extensions, codec, label, bitDepths, takesCrf, takesStereoTags } = format
  const isDefault = outputFormatOf(`a${extensions[0]}`) === format
  const chosen = codec ? code(codec) + (isDefault ? ' (default)' : '') : ''
  return [codes(extensions), chosen, label, bitDepths.join(', '), yes(takesCrf), yes(takesStereoTags)]
}

export function formatsPage(): string {
  return page('Inputs, layouts and output formats', [
    '[Formats](../formats.md) has the media that can be read, and the limits.',
    '## Kinds of input',
    'They are tried in this order. [Input](../input.md#kinds-of-input) says what to give for each.',
    importers.map(({ format }: Importer): string => `1. ${format}`).join('\n'),
    '## Layouts of one input track',
    table(
      ['`--input-layout`', 'Each frame holds'],
      Object.entries(INPUT_LAYOUTS).map(([name, label]: [string, string]): string[] => [code(name), label]),
    ),
    '## Layouts of the output',
    `[Output](../output.md#layouts) explains them. Any \`quilt-CxR\` up to ${MOST_QUILT_TILES} each way, and any \`views-N\` up to ${MOST_VIEWS}, is one too.`,
    table(
      [
        '`--layout`',
        'Picture',
        'Files end in',
        ...PLAYERS.map((player: Player): string => code(`--name-for ${player}`)),
      ],
      layouts.map(layoutRow),
    ),
    '## Output formats',
    'The extension picks the format. [Output](../output.md#formats) says how each is stored.',
    table(
      ['Extension', '`--codec`', 'Format', '`--bit-depth`', '`--crf`', 'Stereo tags'],
      outputFormats.map(formatRow),
    ),
  ])
}

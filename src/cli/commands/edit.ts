// Each subcommand adds one entry to the project's edit list and renders it.
import type { Command } from 'commander'
import type { OptionInfo } from '../../contract/ipc/requests/clip-info'
import type { Track } from '../../contract/project'
import { newEdit } from '../../core/edit/new-edit'
import { editKindNamed } from '../../core/edit/registry'
import { controlsOf } from '../../core/edit/stereosyn/settings'
import { looseTrack } from '../../engine/import/loose-track'
import { convert, paintDepth, remap } from '../edits/depth-edits'
import { erase, reshuffle, retarget } from '../edits/region-edits'
import { stylize, texture } from '../edits/sample-edits'
import type { EditOptions, Subcommand } from '../edits/subcommand'
import { editsAsPair } from '../filmed-eye'
import { printLines } from '../print'
import { addRenderOptions, addThreadsOption, OUTPUT_HELP, projectToRender } from '../render-options'
import { runRender } from '../run-render'
import { addNumberFlags } from '../schema-flags'

const SUBCOMMANDS: readonly Subcommand[] = [remap, retarget, paintDepth, reshuffle, erase, texture, stylize, convert]

export function registerEdit(program: Command): void {
  const edit = program.command('edit').description('edit both eyes as one: remap, retarget, erase, stylize and more')
  for (const subcommand of SUBCOMMANDS) {
    const command = edit
      .command(subcommand.name)
      .description(subcommand.summary)
      .requiredOption('-o, --output <file>', OUTPUT_HELP)
    subcommand.flags(command)
    const known = controlsOf(editKindNamed(subcommand.name).settings)
    const plain = [...subcommand.plain, 'seed']
    addNumberFlags(
      command,
      known.filter(({ name }: OptionInfo): boolean => plain.includes(name)),
    )
    addThreadsOption(addRenderOptions(command)).action((inputs: string[], options: EditOptions): Promise<void> =>
      run(subcommand, plain, inputs, options),
    )
  }
}

async function run(
  { name, open, entry }: Subcommand,
  plain: readonly string[],
  ...given: [string[], EditOptions]
): Promise<void> {
  const [inputs, options] = open?.(...given) ?? given
  const project = await projectToRender(inputs, options)
  const { settings, tracks: paths = {} } = await entry(options, project)
  const tracks: Record<string, Track> = {}
  for (const [key, path] of Object.entries(paths)) if (path) tracks[key] = looseTrack(path, options.size)
  const { range, view, edits } = project
  const edit = newEdit(edits, name, {
    kind: name,
    tracks,
    range: range?.first === range?.last ? range : null,
    settings: {
      ...Object.fromEntries(plain.map((key: string): [string, unknown] => [key, options[key]])),
      ...settings,
    },
  })
  const filmed = editsAsPair(project, options.maskRight) || view.filmed
  const { paths: written } = await runRender(
    { ...project, view: { ...view, filmed }, edits: [...edits, edit] },
    options,
  )
  printLines(...written)
}

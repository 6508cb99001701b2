// The flags of a project's settings, made from their table.
import { Option, type Command } from 'commander'
import { z } from 'zod'
import type { Dialect } from '../engine/project/overrides'
import { settings, type Flag, type Setting } from '../engine/project/settings'
import { numberOrWordParser, numberParser, parseFrames, parseRate } from './input-parsers'
import { assignedValues, flagName, type Assignment } from './schema-flags'

export const FLAGS: Dialect<readonly Assignment[]> = {
  valuesOf: assignedValues,
  trackAndEstimate: 'Give a depth track or --estimate, not both.',
  nothingEstimated: '--estimate-option applies only to estimated depth. Name its source with --estimate.',
}

/** Values that are neither a number nor a word, by what the help calls them. */
const PARSERS: Record<string, (text: string) => unknown> = { 'A-B': parseFrames, fps: parseRate }

export function addSettingFlags(
  command: Command,
  group: Flag['group'],
  table: Record<string, Setting> = settings,
): void {
  for (const [name, { schema, flag }] of Object.entries(table)) {
    if (flag?.group !== group) continue
    command.addOption(optionOf(flagName(name), schema, flag))
    if (flag.off) command.option(`--no-${flagName(name)}`, flag.off)
  }
}

function optionOf(name: string, schema: z.ZodType, { help, value }: Flag): Option {
  if (!value) return new Option(`--${name}`, help)
  const option = new Option(`--${name} <${value}>`, help)
  if (value in PARSERS) return option.argParser(PARSERS[value])
  if (schema instanceof z.ZodNumber) return option.argParser(numberParser(schema, value === 'percent'))
  const [number, word] = schema instanceof z.ZodUnion ? schema.options : []
  if (number instanceof z.ZodNumber && word instanceof z.ZodLiteral)
    return option.argParser(numberOrWordParser(number, String(word.value)))
  return schema instanceof z.ZodEnum ? option.choices(schema.options.map(String)) : option
}

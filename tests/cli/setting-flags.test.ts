import { Command } from 'commander'
import { expect, it } from 'vitest'
import { z } from 'zod'
import { addSettingFlags } from '../../src/cli/setting-flags'
import { settings, type Flag } from '../../src/engine/project/settings'

const entry = (schema: z.ZodType, flag: Partial<Flag>) => ({
  schema,
  flag: { group: 'View' as const, help: '', ...flag },
  change: () => ({}),
})
const table = {
  ...settings,
  edgeWidth: entry(z.number().int().min(1), { value: 'pixels' }),
  transfer: entry(z.enum(['pq', 'hlg']), { value: 'name' }),
}

function parse(words: string) {
  const command = new Command().exitOverride().configureOutput({ writeErr: () => {} })
  for (const group of ['View', 'Outline'] as const) addSettingFlags(command, group, table)
  return command.parse(words.split(' '), { from: 'user' }).opts()
}

it("makes a setting's flag from its schema, with no default", () => {
  expect(parse('--edge-width 3 --transfer hlg')).toEqual({ edgeWidth: 3, transfer: 'hlg' })
  expect(parse('--strength 2.5% --no-split')).toEqual({ strength: 2.5, split: false })
  expect(parse('--grow-foreground 2.5 --steadiness auto')).toEqual({ growForeground: 2.5, steadiness: 'auto' })
})

it.each([
  ['--edge-width 1.5', /Give a whole number from 1\.$/],
  ['--transfer log', /pq, hlg/],
  ['--strength 101', /Give a number from 0 to 100\.$/],
  ['--convergence 1.1', /Give a number from 0 to 1\.$/],
  ['--convergence 1%', /Give a number, such as/],
  ['--edge-softness 33', /Give a number from 0 to 32, or auto\.$/],
  ['--steadiness 1.5', /Give a whole number from 0 to 12, or auto\.$/],
  ['--depth-smoothing off', /or auto\.$/],
  ['--layout tb', /unknown option/],
])('refuses %s', (words, message) => expect(() => parse(words)).toThrow(message))

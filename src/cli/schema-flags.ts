// Flags made from a schema of options.
import { InvalidArgumentError, type Command } from 'commander'
import { z } from 'zod'
import type { OptionInfo } from '../contract/ipc/requests/clip-info'
import { InputError } from '../core/base/input-error'
import type { Configurable, Values } from '../engine/project/overrides'
import { parseNumber } from './input-parsers'

export type Assignment = readonly [name: string, value: string]
type OptionSchema = z.core.JSONSchema.JSONSchema

/** `title` starts a sentence about the owner. */
export function assignedValues(assignments: readonly Assignment[], owner: Configurable, title: string): Values {
  const known = optionsOf(owner)
  const options: Values = {}
  for (const [name, text] of assignments) {
    const match = known.find(([key]: [string, OptionSchema]): boolean => flagName(key) === flagName(name))
    if (!match) {
      const names = known.map(([key]: [string, OptionSchema]): string => flagName(key)).join(', ')
      throw new InputError(`${title} has no option "${name}". ${names ? `It has: ${names}.` : 'It has none.'}`)
    }
    options[match[0]] = valueOf(name, text, match[1])
  }
  return options
}

export function addNumberFlags(command: Command, options: readonly OptionInfo[]): void {
  for (const { name, description = '', unit, default: initial } of options) {
    const help = `${description[0].toLowerCase()}${description.slice(1, -1)} (default: ${initial})`
    command.option(`--${flagName(name)} <${unit ?? 'n'}>`, help, parseNumber)
  }
}

export function collectAssignment(text: string, earlier: readonly Assignment[] = []): Assignment[] {
  const match = /^([^=]+)=(.+)$/.exec(text)
  if (!match) throw new InvalidArgumentError('Give a name and a value, joined by =.')
  return [...earlier, [match[1], match[2]]]
}

function optionsOf({ options }: Configurable): [string, OptionSchema][] {
  return Object.entries(z.toJSONSchema(options, { io: 'input' }).properties ?? {}) as [string, OptionSchema][]
}

export function flagName(key: string): string {
  return key.replace(/[A-Z]/g, (capital: string): string => `-${capital.toLowerCase()}`)
}

function valueOf(name: string, text: string, schema: OptionSchema): unknown {
  if (schema.type === 'string') return text
  if (schema.type === 'boolean' && /^(true|false)$/i.test(text)) return text.toLowerCase() === 'true'
  if (schema.type !== 'boolean' && Number.isFinite(Number(text))) return Number(text)
  throw new InputError(`The option ${name} takes ${describeValues(schema)}, not "${text}".`)
}

function describeValues({ type, enum: choices, minimum, maximum }: OptionSchema): string {
  if (type === 'boolean') return 'true|false'
  return choices?.join('|') ?? `${minimum ?? 0}..${maximum ?? ''}`
}

export function describeOptions(owner: Configurable): string {
  const options = optionsOf(owner).map(([key, schema]: [string, OptionSchema]): string => {
    const unit = typeof schema.unit === 'string' ? ` ${schema.unit}` : ''
    const usage = `${flagName(key)}=${describeValues(schema)}${unit} (default: ${String(schema.default)})`
    return `\n    ${usage}\n        ${schema.description ?? schema.title ?? ''}`
  })
  return `  ${owner.name}: ${owner.summary}${options.join('')}`
}

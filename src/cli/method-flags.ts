// `--option name=value`, made from each method's schema.
import { InvalidArgumentError, type Command } from 'commander'
import { z } from 'zod'
import type { Project } from '../contract/project'
import type { Filler } from '../core/fillers/filler'
import { fillerNamed, fillers } from '../core/fillers/registry'
import { InputError } from '../core/input-error'

export type Assignment = readonly [name: string, value: string]
type OptionSchema = z.core.JSONSchema.JSONSchema

export function addMethodOptions(command: Command): Command {
  return command
    .option('--option <name=value>', "one of the method's options, listed below; may be repeated", collect)
    .addHelpText('after', (): string => `\nMethods and their options:\n${fillers.map(describeMethod).join('\n')}`)
}

/** The values' limits are checked when the render starts, as a project file's are. */
export function withMethodOptions(project: Project, assignments: readonly Assignment[] = []): Project {
  if (assignments.length === 0) return project
  const { method, methodOptions } = project
  const known = optionsOf(fillerNamed(method))
  const options = { ...methodOptions[method] }
  for (const [name, text] of assignments) {
    const match = known.find(([key]: [string, OptionSchema]): boolean => flagName(key) === flagName(name))
    if (!match) {
      const names = known.map(([key]: [string, OptionSchema]): string => flagName(key)).join(', ')
      throw new InputError(
        `The method ${method} has no option "${name}". ${names ? `It has: ${names}.` : 'It has none.'}`,
      )
    }
    options[match[0]] = valueOf(name, text, match[1])
  }
  return { ...project, methodOptions: { ...methodOptions, [method]: options } }
}

function collect(text: string, earlier: readonly Assignment[] = []): Assignment[] {
  const match = /^([^=]+)=(.+)$/.exec(text)
  if (!match) throw new InvalidArgumentError('Give a name and a value, joined by =.')
  return [...earlier, [match[1], match[2]]]
}

function optionsOf({ options }: Filler): [string, OptionSchema][] {
  return Object.entries(z.toJSONSchema(options, { io: 'input' }).properties ?? {}) as [string, OptionSchema][]
}

function flagName(key: string): string {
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

function describeMethod(filler: Filler): string {
  const options = optionsOf(filler).map(([key, schema]: [string, OptionSchema]): string => {
    const unit = typeof schema.unit === 'string' ? ` ${schema.unit}` : ''
    const usage = `${flagName(key)}=${describeValues(schema)}${unit} (default: ${String(schema.default)})`
    return `\n    ${usage}\n        ${schema.description ?? schema.title ?? ''}`
  })
  return `  ${filler.name}: ${filler.summary}${options.join('')}`
}

// Checks what a filler's module exports, and turns its options into the schema that flags are made from.
import { z } from 'zod'
import type { Filler, FillerOption } from '../../contract/filler-module'
import { InputError } from '../../core/base/input-error'
import { describeIssue } from '../render/method-options'

const MOST_NEIGHBOURS = 30
const description = z.string().optional()

const optionSchema = z.union(
  [
    z.object({ default: z.number(), min: z.number(), max: z.number(), integer: z.boolean().optional(), description }),
    z.object({ default: z.boolean(), description }),
    z.object({ default: z.string(), choices: z.array(z.string()).min(1), description }),
  ],
  'Give a default: a number with min and max, a boolean, or a string with choices',
)

const declarationSchema = z.object({
  name: z.string().regex(/^(?!all$)[a-z][a-z\d-]*$/, 'Use lower-case letters, digits and hyphens, and not "all"'),
  label: z.string().optional(),
  options: z
    .record(
      z.string().regex(/^[a-z][a-zA-Z\d]*$/),
      optionSchema.refine(
        (option: FillerOption): boolean => schemaOf(option).safeParse(option.default).success,
        'Its default is not one of its values',
      ),
    )
    .optional(),
  neighbours: z.number().int().min(0).max(MOST_NEIGHBOURS).optional(),
  files: z.array(z.string()).optional(),
  fill: z.function(),
})

export function checkedFiller(path: string, exported: unknown): Filler {
  if (typeof exported !== 'object' || exported === null)
    throw new InputError(
      `${path} is not a filler. Its default export must be an object with a name and a fill function.`,
    )
  const { error } = declarationSchema.safeParse(exported)
  if (error) throw new InputError(`${path} is not a valid filler, at ${describeIssue(error)}.`)
  return exported as Filler
}

export function optionsSchemaOf({ options = {} }: Filler): z.ZodObject {
  const field = ([name, option]: [string, FillerOption]): [string, z.ZodType] => [
    name,
    schemaOf(option).default(option.default).meta({ title: name, description: option.description }),
  ]
  return z.object(Object.fromEntries(Object.entries(options).map(field)))
}

function schemaOf(option: FillerOption): z.ZodType {
  if (typeof option.default === 'boolean') return z.boolean()
  if ('choices' in option) return z.enum(option.choices)
  const { min, max, integer } = option as Extract<FillerOption, { min: number }>
  return (integer ? z.number().int() : z.number()).min(min).max(max)
}

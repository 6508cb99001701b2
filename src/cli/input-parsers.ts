// Values of the input options. Commander reports what these throw as bad usage.
import { InvalidArgumentError } from 'commander'
import { z } from 'zod'
import type { FrameRange, Rate } from '../contract/project'
import { rateOf } from '../core/depth/input/rate'
import type { Size } from '../core/base/picture/plane'

const numberIn = (text: string): number => (/^[+-]?[\d.]/.test(text) ? Number(text) : NaN)

export function parseNumber(text: string): number {
  const value = numberIn(text)
  if (!Number.isFinite(value)) throw new InvalidArgumentError('Give a number, such as 1.5.')
  return value
}

export function parseWhole(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError('Give a whole number, such as 4.')
  return Number(text)
}

/** Takes the numbers that the schema does. A percentage may end in its sign. */
export function numberParser(schema: z.ZodNumber, isPercent = false): (text: string) => number {
  return (text) => {
    const value = parseNumber(isPercent ? text.replace(/%$/, '') : text)
    if (!schema.safeParse(value).success) throw new InvalidArgumentError(`Give ${describeNumber(schema)}.`)
    return value
  }
}

export function numberOrWordParser(schema: z.ZodNumber, word: string): (text: string) => number | string {
  return (text) => {
    if (text === word) return word
    const { data, success } = schema.safeParse(numberIn(text))
    if (!success) throw new InvalidArgumentError(`Give ${describeNumber(schema)}, or ${word}.`)
    return data
  }
}

function describeNumber(schema: z.ZodNumber): string {
  const { type, minimum, exclusiveMinimum, maximum, exclusiveMaximum } = z.toJSONSchema(schema)
  const limits = Object.entries({ from: minimum, above: exclusiveMinimum, to: maximum, 'and below': exclusiveMaximum })
    // Every whole number has the limits of a safe integer.
    .filter(([, limit]) => typeof limit === 'number' && Math.abs(limit) < Number.MAX_SAFE_INTEGER)
  return [type === 'integer' ? 'a whole number' : 'a number', ...limits.flat()].join(' ')
}

export const parsePositive = numberParser(z.number().positive())
export const parsePercent = numberParser(z.number().min(0).max(100), true)

export function parseNames(text: string): string[] {
  return text.split(',').map((name: string): string => name.trim())
}

export function parseFrames(text: string): FrameRange {
  const match = /^(\d{1,9})(?:-(\d{1,9}))?$/.exec(text)
  const [first, last] = [Number(match?.[1]), Number(match?.[2] ?? match?.[1])]
  if (!(first <= last))
    throw new InvalidArgumentError('Give the first and the last frame, counted from 0, such as 0-99.')
  return { first, last }
}

export function parseSize(text: string): Size {
  const match = /^([1-9]\d{0,4})x([1-9]\d{0,4})$/i.exec(text)
  if (!match) throw new InvalidArgumentError('Give width and height in pixels, such as 1024x768.')
  return { width: Number(match[1]), height: Number(match[2]) }
}

export function parseRate(text: string): Rate {
  const rate = rateOf(text)
  if (!rate) throw new InvalidArgumentError('Give frames a second, such as 25, 29.97 or 30000/1001.')
  return rate
}

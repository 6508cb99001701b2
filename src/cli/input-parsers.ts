// Values of the input options. Commander reports what these throw as bad usage.
import { InvalidArgumentError } from 'commander'
import type { FrameRange, Rate } from '../contract/project'
import { rateOf } from '../core/depth/input/rate'
import type { Size } from '../core/base/picture/plane'

export function parseNumber(text: string): number {
  const value = /^[+-]?[\d.]/.test(text) ? Number(text) : NaN
  if (!Number.isFinite(value)) throw new InvalidArgumentError('Give a number, such as 1.5.')
  return value
}

export function parseWhole(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError('Give a whole number, such as 4.')
  return Number(text)
}

function within(value: number, least: number, most: number): number {
  if (value < least || value > most) throw new InvalidArgumentError(`Give a number from ${least} to ${most}.`)
  return value
}

export function parsePositive(text: string): number {
  const value = parseNumber(text)
  if (value <= 0) throw new InvalidArgumentError('Give a number above 0.')
  return value
}

export function parsePercent(text: string): number {
  return within(parseNumber(text.replace(/%$/, '')), 0, 100)
}

export function parseShare(text: string): number {
  return within(parseNumber(text), 0, 1)
}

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

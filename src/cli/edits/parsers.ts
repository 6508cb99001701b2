// Values of the edits' options. Commander reports what these throw as bad usage.
import { InvalidArgumentError } from 'commander'
import type { CurvePoint } from '../../core/edit/stereosyn/settings'
import { parseNumber } from '../input-parsers'

export type Length = { readonly pixels: number } | { readonly percent: number }

function twoNumbers(text: string, separator: string, advice: string): [number, number] {
  const parts = text.split(separator)
  if (parts.length !== 2) throw new InvalidArgumentError(advice)
  return [parseNumber(parts[0].trim()), parseNumber(parts[1].trim())]
}

export function parsePair(text: string): [number, number] {
  return twoNumbers(text, ',', 'Give two numbers, such as -10,20.')
}

export function parseCurve(text: string): CurvePoint[] {
  const advice = 'Give two or more points, such as 20:0,60:30.'
  if (!text.includes(',')) throw new InvalidArgumentError(advice)
  return text.split(',').map((point: string): CurvePoint => twoNumbers(point, ':', advice))
}

export function parseLength(text: string): Length {
  return text.endsWith('%') ? { percent: parseNumber(text.slice(0, -1)) } : { pixels: parseNumber(text) }
}

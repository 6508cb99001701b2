// How wide each column, or how high each row, becomes. Whole columns and rows keep level and upright lines straight.
import { InputError } from '../../../base/input-error'
import { MARKED } from '../../../base/picture/mask'
import type { BytePlane, Size } from '../../../base/picture/plane'
import { indicesOf } from '../../../base/picture/runs'
import type { Axis } from './stretch'
import type { ImageStructure } from './structure'

/** In levels a pixel: what even a plain surface minds being stretched. */
const LEAST_DETAIL = 0.5
/** The share of the length over which the stretch may change, and what a slanted line across it adds. */
const [EASING, SLANT_EASING] = [0.015, 0.5]

/** 1 for each column or row with anything protected in it. */
function keptLines(kept: BytePlane, axis: Axis): Uint8Array {
  const lines = new Uint8Array(kept[axis])
  for (const index of indicesOf(kept, MARKED))
    lines[axis === 'width' ? index % kept.width : Math.floor(index / kept.width)] = 1
  return lines
}

function sumOf(values: Uint8Array | Float64Array): number {
  let sum = 0
  for (const value of values) sum += value
  return sum
}

export function requireRoom(kept: BytePlane, size: Size): void {
  for (const [axis, unit] of [
    ['width', 'columns'],
    ['height', 'rows'],
  ] as const) {
    const count = sumOf(keptLines(kept, axis))
    if (size[axis] !== kept[axis] && count >= Math.min(size[axis], kept[axis])) {
      throw new InputError(
        `The protected regions take up ${count} of the ${kept[axis]} ${unit}, which leaves nothing to make a ${axis} of ${size[axis]} from. Protect less.`,
      )
    }
  }
}

/** For each of `length` lines, its mean detail outside texture, and the share of it that slanted lines cross. */
function profileOf(
  { luma, texture, slants }: ImageStructure,
  axis: Axis,
  length: number,
): [detail: number, slant: number][] {
  const [along, across] = axis === 'width' ? [1, luma.width] : [luma.width, 1]
  const count = luma.data.length / luma[axis]
  return Array.from({ length }, (_: unknown, old: number): [number, number] => {
    const line = Math.max(Math.floor((old * luma[axis]) / length), 1)
    let [detail, slant] = [0, 0]
    for (let at = line * along, done = 0; done < count && line < luma[axis]; at += across, done++) {
      if (!texture.data[at]) detail += Math.abs(luma.data[at] - luma.data[at - along])
      slant += slants.data[at]
    }
    return [LEAST_DETAIL + detail / count, slant / count]
  })
}

/** How readily each line gives: the x of least Σ detail x² + stiffness (x - its neighbour's)² - 2x, and 0 where kept. */
function yieldsOf(profile: readonly [number, number][], isKept: Uint8Array): Float64Array {
  const { length } = profile
  const stiffness = profile.map(([detail, slant]: [number, number], at: number): number =>
    at + 1 < length ? detail * (length * (EASING + SLANT_EASING * slant)) ** 2 : 0,
  )
  // A tridiagonal system: x[at] = yields[at] + follows[at] * x[at + 1].
  const [yields, follows] = [new Float64Array(length), new Float64Array(length)]
  for (let at = 0; at < length; at++) {
    if (isKept[at]) continue
    const before = at > 0 ? stiffness[at - 1] : 0
    const pivot = profile[at][0] + stiffness[at] + before * (1 - (follows[at - 1] ?? 0))
    follows[at] = stiffness[at] / pivot
    yields[at] = (1 + before * (yields[at - 1] ?? 0)) / pivot
  }
  for (let at = length - 2; at >= 0; at--) yields[at] += follows[at] * yields[at + 1]
  return yields
}

/** Protected lines keep a span of 1. No other's is further from 1 than the square of an even share. */
export function spansAlong(axis: Axis, structure: ImageStructure, kept: BytePlane, length: number): Float64Array {
  const isKept = keptLines(kept, axis)
  const change = length - isKept.length
  if (change === 0) return new Float64Array(length).fill(1)
  const yields = yieldsOf(profileOf(structure, axis, isKept.length), isKept)
  const even = change / (isKept.length - sumOf(isKept))
  const gain = change / sumOf(yields)
  const most = gain * yields.reduce((a: number, b: number): number => Math.max(a, b))
  const unevenness = Math.min(((1 + even) ** 2 - 1 - even) / (most - even || even), 1)
  return yields.map((share: number, at: number): number =>
    isKept[at] ? 1 : 1 + even + unevenness * (gain * share - even),
  )
}

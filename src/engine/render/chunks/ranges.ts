import type { FrameRange } from '../../../contract/project'

/** H.264 and HEVC reorder by two frames, and a shorter piece would put the next one's times out of order. */
export const SHORTEST_PIECE = 3

export const lengthOf = ({ first, last }: FrameRange): number => last - first + 1
export const holds = (outer: FrameRange, { first, last }: FrameRange): boolean =>
  outer.first <= first && last <= outer.last
export const overlap = (a: FrameRange, b: FrameRange): boolean => a.first <= b.last && b.first <= a.last

export function totalLength(ranges: readonly FrameRange[]): number {
  return ranges.reduce((sum: number, range: FrameRange): number => sum + lengthOf(range), 0)
}

/** Chunks start at multiples of `length` in the clip's own numbers, so that another range keeps most of them. */
export function chunksOf(range: FrameRange, length: number): FrameRange[] {
  const starts = [range.first]
  const second = Math.ceil((range.first + SHORTEST_PIECE) / length) * length
  for (let start = second; lengthOf(range) > length && start + SHORTEST_PIECE - 1 <= range.last; start += length)
    starts.push(start)
  return starts.map((first: number, at: number): FrameRange => ({
    first,
    last: (starts.at(at + 1) ?? range.last + 1) - 1,
  }))
}

/** What `covered`, which is in order and does not overlap, leaves of `range`. */
export function gapsIn(range: FrameRange, covered: readonly FrameRange[]): FrameRange[] {
  const gaps: FrameRange[] = []
  let next = range.first
  for (const part of covered) {
    if (!overlap(range, part)) continue
    if (part.first > next) gaps.push({ first: next, last: part.first - 1 })
    next = part.last + 1
  }
  return next <= range.last ? [...gaps, { first: next, last: range.last }] : gaps
}

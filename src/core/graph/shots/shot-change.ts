import { createPlane, peakOf, type Picture, type Plane } from '../../base/picture/plane'

/** A tiny RGB copy of a frame. */
export type Thumbnail = Plane<Float32Array>

const WIDTH = 48
const HEIGHT = 32
const TAPS = 4
const BLOCK = 8
const SEARCH = 5
/** Levels of texture below which a block is flat, and differences in it are taken at face value. */
const FLAT = 3
/** A block is new if its best match differs by more than this share of its own contrast. */
const UNEXPLAINED = 0.8

export function thumbnailOf(picture: Picture): Thumbnail {
  const { data } = createPlane(Float32Array, { width: WIDTH * 3, height: HEIGHT }, 0)
  const scale = 255 / peakOf(picture) / TAPS ** 2
  for (let y = 0; y < HEIGHT * TAPS; y++) {
    const row = Math.floor(((y + 0.5) * picture.height) / (HEIGHT * TAPS)) * picture.width
    for (let x = 0; x < WIDTH * TAPS; x++) {
      const from = (row + Math.floor(((x + 0.5) * picture.width) / (WIDTH * TAPS))) * 4
      const to = (Math.floor(y / TAPS) * WIDTH + Math.floor(x / TAPS)) * 3
      for (let channel = 0; channel < 3; channel++) data[to + channel] += picture.data[from + channel] * scale
    }
  }
  return { width: WIDTH, height: HEIGHT, data }
}

/** The share of the frame that no motion of the frame before explains. Blocks that are flat in both don't vote. */
export function unexplainedShare(before: Thumbnail, after: Thumbnail): number {
  let unexplained = 0
  let voters = 0
  for (let top = 0; top < HEIGHT; top += BLOCK) {
    for (let left = 0; left < WIDTH; left += BLOCK) {
      const contrast = contrastOf(after, left, top)
      const limit = UNEXPLAINED * (contrast + FLAT)
      const isExplained = hasMatch(before, after, left, top, limit)
      if (!isExplained) unexplained++
      if (!isExplained || contrast > FLAT) voters++
    }
  }
  return unexplained / Math.max(voters, 6)
}

function contrastOf({ data }: Thumbnail, left: number, top: number): number {
  let deviation = 0
  for (let channel = 0; channel < 3; channel++) {
    const values: number[] = []
    for (let y = top; y < top + BLOCK; y++) {
      for (let x = left; x < left + BLOCK; x++) values.push(data[(y * WIDTH + x) * 3 + channel])
    }
    const mean = values.reduce((sum: number, value: number): number => sum + value) / values.length
    for (const value of values) deviation += Math.abs(value - mean)
  }
  return deviation / (BLOCK * BLOCK * 3)
}

function hasMatch(before: Thumbnail, after: Thumbnail, left: number, top: number, limit: number): boolean {
  const budget = limit * BLOCK * BLOCK * 3
  const matches = (fromLeft: number, fromTop: number): boolean => {
    let sum = 0
    for (let y = 0; y < BLOCK && sum < budget; y++) {
      const here = ((top + y) * WIDTH + left) * 3
      const there = ((fromTop + y) * WIDTH + fromLeft) * 3
      for (let at = 0; at < BLOCK * 3; at++) sum += Math.abs(after.data[here + at] - before.data[there + at])
    }
    return sum < budget
  }
  if (matches(left, top)) return true
  for (let y = Math.max(top - SEARCH, 0); y <= Math.min(top + SEARCH, HEIGHT - BLOCK); y++) {
    for (let x = Math.max(left - SEARCH, 0); x <= Math.min(left + SEARCH, WIDTH - BLOCK); x++)
      if (matches(x, y)) return true
  }
  return false
}

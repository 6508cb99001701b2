// A mask is a byte plane of 0 and 1, so it also serves as a `PixelState` plane whose holes are the marked pixels.
import { createPlane, type BytePlane, type FloatPlane, type Size } from './plane'
import { forEachRun } from './runs'

export const MARKED = 1

/** `right` and `bottom` lie just outside it. */
export interface Box {
  readonly left: number
  readonly top: number
  readonly right: number
  readonly bottom: number
}

/** A mask as the start and end of each run: small enough to keep for every frame of a clip. */
export interface PackedMask extends Size {
  readonly runs: Int32Array
}

export function emptyMask(size: Size): BytePlane {
  return createPlane(Uint8Array, size, 0)
}

export function packMask(mask: BytePlane): PackedMask {
  const runs: number[] = []
  forEachRun(mask, MARKED, (start: number, end: number): void => void runs.push(start, end))
  return { width: mask.width, height: mask.height, runs: Int32Array.from(runs) }
}

export function unpackMask(packed: PackedMask): BytePlane {
  const mask = emptyMask(packed)
  for (let at = 0; at < packed.runs.length; at += 2) mask.data.fill(MARKED, packed.runs[at], packed.runs[at + 1])
  return mask
}

/** Sets `target` to `value` wherever `mask` is marked. */
export function fillMarked(target: BytePlane | FloatPlane, mask: BytePlane, value: number): void {
  forEachRun(mask, MARKED, (start: number, end: number): void => void target.data.fill(value, start, end))
}

/** Round the marked pixels, with a margin, within the picture. Empty for an empty mask. */
export function boxAround(mask: BytePlane, margin: number): Box {
  const { width, height } = mask
  let [left, top, right, bottom] = [width, height, 0, 0]
  forEachRun(mask, MARKED, (start: number, end: number, y: number): void => {
    left = Math.min(left, Math.max(start - y * width - margin, 0))
    right = Math.max(right, Math.min(end - y * width + margin, width))
    top = Math.min(top, Math.max(y - margin, 0))
    bottom = Math.min(y + 1 + margin, height)
  })
  return { left, top, right, bottom }
}

export function forEachInBox(box: Box, width: number, visit: (index: number, x: number, y: number) => void): void {
  for (let y = box.top; y < box.bottom; y++) for (let x = box.left; x < box.right; x++) visit(y * width + x, x, y)
}

/** How far each pixel of the box is from one that holds `value`, to within 8%. Undefined outside the box. */
export function distancesTo({ width, height, data }: BytePlane, value: number, box: Box): FloatPlane {
  const plane = createPlane(Float32Array, { width, height })
  const distances = plane.data
  const { left, top, right, bottom } = box
  for (const step of [1, -1]) {
    const [firstX, firstY] = step > 0 ? [left, top] : [right - 1, bottom - 1]
    const lastX = left + right - 1 - firstX
    for (let y = firstY; y >= top && y < bottom; y += step) {
      for (let x = firstX, at = y * width + x; x >= left && x < right; x += step, at += step) {
        let least = step < 0 ? distances[at] : data[at] === value ? 0 : Infinity
        if (least > 0 && x !== firstX) least = Math.min(least, distances[at - step] + 1)
        if (least > 0 && y !== firstY) {
          const behind = at - step * width
          least = Math.min(least, distances[behind] + 1)
          if (x !== firstX) least = Math.min(least, distances[behind - step] + Math.SQRT2)
          if (x !== lastX) least = Math.min(least, distances[behind + step] + Math.SQRT2)
        }
        distances[at] = least
      }
    }
  }
  return plane
}

/** 255 within `grow` pixels of the mask, then falling to 0 over `feather` pixels. */
export function softened(mask: BytePlane, grow: number, feather: number): BytePlane {
  const box = boxAround(mask, Math.ceil(grow + feather) + 1)
  const distances = distancesTo(mask, MARKED, box).data
  const alpha = emptyMask(mask)
  forEachInBox(box, mask.width, (index: number): void => {
    const beyond = distances[index] - grow
    if (beyond <= feather + 0.5) alpha.data[index] = beyond <= 0.5 ? 255 : 255 * (1 - beyond / (feather + 1))
  })
  return alpha
}

/** The pixels that are not 0. */
export function maskOf({ width, height, data }: BytePlane): BytePlane {
  const mask = createPlane(Uint8Array, { width, height }, MARKED)
  forEachRun({ width, height, data }, 0, (start: number, end: number): void => void mask.data.fill(0, start, end))
  return mask
}

export function grown(mask: BytePlane, pixels: number): BytePlane {
  return maskOf(softened(mask, pixels, 0))
}

// Planes at another size, without mixing values: a depth between two surfaces belongs to neither.
import { emptyMask, MARKED } from './mask'
import { createPlane, type BytePlane, type FloatPlane, type Size } from './plane'
import { forEachRun } from './runs'

export function resampledDisparity(plane: FloatPlane, size: Size, gain: number): FloatPlane {
  const resampled = createPlane(Float32Array, size)
  const [stepX, stepY] = [plane.width / size.width, plane.height / size.height]
  for (let y = 0, index = 0; y < size.height; y++) {
    const row = Math.floor((y + 0.5) * stepY) * plane.width
    for (let x = 0; x < size.width; x++)
      resampled.data[index++] = gain * plane.data[row + Math.floor((x + 0.5) * stepX)]
  }
  return resampled
}

/** A pixel is marked if any part of it was. */
export function shrunkMask(mask: BytePlane, size: Size): BytePlane {
  const shrunk = emptyMask(size)
  const scale = size.width / mask.width
  forEachRun(mask, MARKED, (start: number, end: number, y: number): void => {
    const row = Math.floor((y * size.height) / mask.height) * size.width
    const [first, last] = [start - y * mask.width, end - 1 - y * mask.width]
    shrunk.data.fill(MARKED, row + Math.floor(first * scale), row + Math.floor(last * scale) + 1)
  })
  return shrunk
}

export function mappedPlane(plane: FloatPlane, map: (value: number, index: number) => number): FloatPlane {
  const mapped = createPlane(Float32Array, plane)
  for (let index = 0; index < plane.data.length; index++) mapped.data[index] = map(plane.data[index], index)
  return mapped
}

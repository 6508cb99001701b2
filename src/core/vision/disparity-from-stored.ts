import type { DepthMapping } from '../base/geometry/view-geometry'
import { createPlane, type FloatPlane, type Size, type StoredDepth } from '../base/picture/plane'
import { allocate, allocateFrom } from '../base/runtime/heap'
import { kernels } from '../base/runtime/kernels'

/** Disparity at the picture's size, with unknown samples taken from the background beside them. */
export function disparityFromStored(stored: StoredDepth, mapping: DepthMapping, size: Size): FloatPlane {
  const { width, height, data } = stored
  const disparity = createPlane(Float32Array, stored)
  // The mapping's ray is in picture pixels.
  const [stepX, stepY] = [size.width / width, size.height / height]
  const [rayX, rayY, rayOne] = mapping.ray
  const ray = [rayX * stepX, rayY * stepY, rayOne + (rayX * (stepX - 1) + rayY * (stepY - 1)) / 2]
  const terms = allocateFrom(Float32Array, [mapping.gain, mapping.bias, ...ray, mapping.originDepth])
  const anyUnknown = kernels.mapDepth({
    stored,
    sampleBytes: data.BYTES_PER_ELEMENT,
    mapping: terms,
    zeroIsUnknown: mapping.zeroIsUnknown,
    disparity,
  })
  if (anyUnknown) completeFromBackground(disparity)
  return width === size.width && height === size.height ? disparity : resizeFloats(disparity, size)
}

export function resizeFloats(plane: FloatPlane, size: Size): FloatPlane {
  const resized = createPlane(Float32Array, size)
  const rows = allocate(Float32Array, 2 * size.width + 8)
  kernels.resizeFloats({ source: plane, target: resized, rows })
  return resized
}

/** Depth is mostly unknown where one camera of a pair was blocked, which makes it the farther neighbour's. */
export function completeFromBackground({ width, height, data }: FloatPlane): void {
  let lastKnownRow = -1
  for (let y = 0; y < height; y++) {
    const row = data.subarray(y * width, (y + 1) * width)
    if (completeRow(row)) {
      if (lastKnownRow < 0) for (let above = 0; above < y; above++) data.set(row, above * width)
      lastKnownRow = y
    } else if (lastKnownRow >= 0) {
      data.copyWithin(y * width, lastKnownRow * width, (lastKnownRow + 1) * width)
    }
  }
  if (lastKnownRow < 0) data.fill(0)
}

function completeRow(row: Float32Array): boolean {
  for (let start = 0; start < row.length; start++) {
    if (row[start] !== -Infinity) continue
    let end = start
    while (end < row.length && row[end] === -Infinity) end++
    const farther = Math.min(start > 0 ? row[start - 1] : Infinity, end < row.length ? row[end] : Infinity)
    if (farther === Infinity) return false
    for (; start < end; start++) row[start] = farther
  }
  return true
}

// Semi-global matching (Hirschmüller 2008) on census costs, with the four quadrant sweeps of "MGM: a significantly more
// global matching for stereovision" (Facciolo, de Franchis, Meinhardt 2015) in place of straight paths.
import type { DepthRange } from '../../base/geometry/nearness'
import { lumaOf } from '../../base/picture/luma'
import { address, createPlane, type FloatPlane } from '../../base/picture/plane'
import type { BytePicture } from '../../base/picture/resize'
import { throwIfCancelled } from '../../base/runtime/cancellation'
import { allocate, allocateFilled, allocateFrom, scoped } from '../../base/runtime/heap'
import { kernels } from '../../base/runtime/memory'

export interface Eyes<Value> {
  readonly left: Value
  readonly right: Value
}

// In the unit of costs: one census bit.
/** The most that a difference in the slope of luma counts, before it is doubled. */
const SLOPE_CAP = 5
/** For a match beyond the other picture's edge. */
const OUTSIDE_COST = 34
const STEP_PENALTY = 12
/** A jump is cheap across an edge of the picture, and dear where its colour is even. */
const jumpPenalty = (contrast: number): number => 40 + 110 * Math.exp(-contrast / 10)
/** How far the two eyes' disparities may differ, in pixels. */
const MUTUAL_TOLERANCE = 0.7

const FEATURES = 5
const MARGIN = 4
/** The cost volume is held this many rows at a time, at three bytes a cell. Fresh memory is dearer than the run-ups. */
const BAND_ROWS = 64
/** Upward sweeps start this many rows below their band, by when they have forgotten where. */
const RUN_UP = 24

export interface Sweeping {
  readonly bandRows?: number
  /** From 1 to 3: how much dearer than usual a slope is. */
  readonly stiffness?: number
}

interface Features {
  readonly picture: BytePicture
  readonly stride: number
  /** Of the first row. */
  readonly address: number
}

/** The cheapest disparity of every pixel of both eyes, whether the other eye sees it or not. */
export function matchRows(
  { left, right }: Eyes<BytePicture>,
  range: DepthRange,
  { bandRows = BAND_ROWS, stiffness = 1 }: Sweeping = {},
): Eyes<FloatPlane> {
  return scoped((): Eyes<FloatPlane> => {
    const far = Math.floor(range.far)
    const levels = 16 * Math.ceil((Math.ceil(range.near) - far + 1) / 16)
    const [ofLeft, ofRight] = [featuresOf(left), featuresOf(right)]
    return {
      left: scoped((): FloatPlane =>
        matchEye(ofLeft, ofRight, -(far + levels - 1), levels, -1, { bandRows, stiffness }),
      ),
      right: scoped((): FloatPlane => matchEye(ofRight, ofLeft, far, levels, 1, { bandRows, stiffness })),
    }
  })
}

function featuresOf(picture: BytePicture): Features {
  const { width, height } = picture
  const luma = lumaOf(picture).data
  const lumaStride = width + 2 * MARGIN
  const padded = allocate(Uint8Array, lumaStride * (height + 2 * MARGIN))
  for (let y = -MARGIN; y < height + MARGIN; y++) {
    const from = Math.min(Math.max(y, 0), height - 1) * width
    const to = (y + MARGIN) * lumaStride + MARGIN
    padded.fill(luma[from], to - MARGIN, to).fill(luma[from + width - 1], to + width, to + width + MARGIN)
    kernels().copyBytes(padded.byteOffset + to, luma.byteOffset + from, width)
  }
  // A square of five and the ends of a cross of nine.
  const offsets: number[] = []
  for (let y = -MARGIN; y <= MARGIN; y++) {
    for (let x = -MARGIN; x <= MARGIN; x++) {
      if ((x || y) && (x * y === 0 || Math.max(Math.abs(x), Math.abs(y)) <= 2)) offsets.push(y * lumaStride + x)
    }
  }
  const stride = 16 * Math.ceil(width / 16)
  // A vector that straddles the first row's start reads before it.
  const start = allocate(Uint8Array, 16 + stride * FEATURES * height).byteOffset + 16
  const firstLuma = padded.byteOffset + MARGIN * lumaStride + MARGIN
  kernels().matchFeatures(
    firstLuma,
    lumaStride,
    width,
    height,
    allocateFrom(Int32Array, offsets).byteOffset,
    stride,
    start,
  )
  return { picture, stride, address: start }
}

/** The other eye's pixel lies at x + sign * disparity. */
function matchEye(
  own: Features,
  other: Features,
  firstShift: number,
  levels: number,
  sign: number,
  sweeping: Required<Sweeping>,
): FloatPlane {
  const { picture, stride } = own
  const { width, height } = picture
  const { matchCosts, sweepQuadrant, pickLevels, repeatVector } = kernels()
  const rowCells = width * levels
  const bandRows = Math.min(height, sweeping.bandRows)
  const disparity = createPlane(Float32Array, picture)
  const costs = allocate(Uint8Array, bandRows * rowCells)
  const sums = allocate(Uint16Array, bandRows * rowCells)
  const penalties = allocateFrom(
    Uint8Array,
    Array.from({ length: 256 }, (_: unknown, contrast: number): number => jumpPenalty(contrast)),
  )
  const newMessages = (): number[] =>
    [0, 1].map((): number => allocateFilled(Uint8Array, rowCells + 2 * levels).byteOffset)
  const costsAt = (slot: number): number => costs.byteOffset + slot * rowCells
  const sumsAt = (slot: number): number => sums.byteOffset + 2 * slot * rowCells
  const coloursOf = (y: number): number => address(picture) + 4 * width * Math.min(Math.max(y, 0), height - 1)
  const sweep = (y: number, before: number, slot: number, messages: number[]): void => {
    throwIfCancelled()
    for (const side of [0, 1])
      sweepQuadrant(
        costsAt(slot),
        coloursOf(y),
        coloursOf(before),
        width,
        levels,
        1 - 2 * side,
        Math.round(STEP_PENALTY * sweeping.stiffness),
        penalties.byteOffset,
        messages[side],
        sumsAt(slot),
      )
  }

  const downward = newMessages()
  for (let top = 0; top < height; top += bandRows) {
    const end = Math.min(top + bandRows, height)
    scoped((): void => {
      const upward = newMessages()
      for (let y = Math.min(end + RUN_UP, height) - 1; y >= top; y--) {
        const slot = y < end ? y - top : 0
        const row = y * FEATURES * stride
        matchCosts(
          own.address + row,
          other.address + row,
          stride,
          width,
          firstShift,
          levels,
          SLOPE_CAP,
          OUTSIDE_COST,
          costsAt(slot),
        )
        sums.fill(0, slot * rowCells, slot * rowCells + 8)
        repeatVector(sumsAt(slot), 2 * rowCells)
        sweep(y, y + 1, slot, upward)
      }
    })
    for (let y = top; y < end; y++) {
      sweep(y, y - 1, y - top, downward)
      pickLevels(
        costsAt(y - top),
        sumsAt(y - top),
        width,
        levels,
        sign * firstShift,
        sign,
        address(disparity) + 4 * y * width,
      )
    }
  }
  return disparity
}

/** The matches that both eyes agree on and that form a surface. The others are -Infinity. */
export function reliableMatches(
  own: FloatPlane,
  other: FloatPlane,
  eye: keyof Eyes<unknown>,
  smallestSurface: number,
): FloatPlane {
  const { width, height } = own
  const kept = createPlane(Float32Array, own)
  kernels().keepMutualMatches(
    address(own),
    address(other),
    width,
    height,
    eye === 'left' ? -1 : 1,
    MUTUAL_TOLERANCE,
    address(kept),
  )
  scoped((): void => {
    const [visited, queue] = [createPlane(Uint8Array, own, 0), createPlane(Int32Array, own)]
    kernels().dropSpeckles(address(kept), width, height, smallestSurface, address(visited), address(queue))
  })
  return kept
}

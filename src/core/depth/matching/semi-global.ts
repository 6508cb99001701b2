// Semi-global matching (Hirschmüller 2008) on census costs, with the four quadrant sweeps of "MGM: a significantly more
// global matching for stereovision" (Facciolo, de Franchis, Meinhardt 2015) in place of straight paths.
import { FEATURE_PLANES } from '../../../kernels/generated/constants'
import type { DepthRange } from '../../base/geometry/nearness'
import { lumaOf } from '../../base/picture/luma'
import { createPlane, type FloatPlane } from '../../base/picture/plane'
import type { BytePicture } from '../../base/picture/resize'
import { throwIfCancelled } from '../../base/runtime/cancellation'
import { allocate, allocateFilled, allocateFrom, copyElements, scoped } from '../../base/runtime/heap'
import { kernels, pointerTo, type Pointer } from '../../base/runtime/kernels'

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
  readonly data: Uint8Array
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
    copyElements(padded, to, luma, from, width)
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
  const features = allocate(Uint8Array, 16 + stride * FEATURE_PLANES * height).subarray(16)
  const firstLuma = pointerTo(padded, MARGIN * lumaStride + MARGIN)
  kernels.matchFeatures({
    luma: firstLuma,
    lumaStride,
    width,
    height,
    offsets: allocateFrom(Int32Array, offsets),
    stride,
    features,
  })
  return { picture, stride, data: features }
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
  const rowCells = width * levels
  const bandRows = Math.min(height, sweeping.bandRows)
  const disparity = createPlane(Float32Array, picture)
  const costs = allocate(Uint8Array, bandRows * rowCells)
  const sums = allocate(Uint16Array, bandRows * rowCells)
  const penalties = allocateFrom(
    Uint8Array,
    Array.from({ length: 256 }, (_: unknown, contrast: number): number => jumpPenalty(contrast)),
  )
  const newMessages = (): Uint8Array[] => [0, 1].map(() => allocateFilled(Uint8Array, rowCells + 2 * levels))
  const costsAt = (slot: number): Pointer<Uint8Array> => pointerTo(costs, slot * rowCells)
  const sumsAt = (slot: number): Pointer<Uint16Array> => pointerTo(sums, slot * rowCells)
  const coloursOf = (y: number): Pointer<Uint8Array> =>
    pointerTo(picture, 4 * width * Math.min(Math.max(y, 0), height - 1))
  const sweep = (y: number, before: number, slot: number, messages: Uint8Array[]): void => {
    throwIfCancelled()
    for (const side of [0, 1])
      kernels.sweepQuadrant({
        costs: costsAt(slot),
        colours: coloursOf(y),
        coloursBefore: coloursOf(before),
        width,
        levels,
        direction: 1 - 2 * side,
        stepPenalty: Math.round(STEP_PENALTY * sweeping.stiffness),
        penalties,
        messages: messages[side],
        sums: sumsAt(slot),
      })
  }

  const downward = newMessages()
  for (let top = 0; top < height; top += bandRows) {
    const end = Math.min(top + bandRows, height)
    scoped((): void => {
      const upward = newMessages()
      for (let y = Math.min(end + RUN_UP, height) - 1; y >= top; y--) {
        const slot = y < end ? y - top : 0
        const row = y * FEATURE_PLANES * stride
        kernels.matchCosts({
          own: pointerTo(own, row),
          other: pointerTo(other, row),
          stride,
          width,
          firstShift,
          levels,
          slopeCap: SLOPE_CAP,
          outsideCost: OUTSIDE_COST,
          costs: costsAt(slot),
        })
        sums.fill(0, slot * rowCells, slot * rowCells + 8)
        kernels.repeatVector({ target: sumsAt(slot), bytes: 2 * rowCells })
        sweep(y, y + 1, slot, upward)
      }
    })
    for (let y = top; y < end; y++) {
      sweep(y, y - 1, y - top, downward)
      kernels.pickLevels({
        costs: costsAt(y - top),
        sums: sumsAt(y - top),
        width,
        levels,
        origin: sign * firstShift,
        sign,
        disparity: pointerTo(disparity, y * width),
      })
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
  const kept = createPlane(Float32Array, own)
  kernels.keepMutualMatches({ own, other, sign: eye === 'left' ? -1 : 1, tolerance: MUTUAL_TOLERANCE, kept })
  scoped((): void => {
    const [visited, queue] = [createPlane(Uint8Array, own, 0), createPlane(Int32Array, own)]
    kernels.dropSpeckles({ plane: kept, smallest: smallestSurface, visited, queue })
  })
  return kept
}

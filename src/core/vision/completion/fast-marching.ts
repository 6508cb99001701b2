// Telea, "An image inpainting technique based on the fast marching method", 2004.
import TinyQueue from 'tinyqueue'
import type { LabPicture } from '../../base/picture/lab'
import { createPlane, type BytePlane, type FloatPlane, type Picture } from '../../base/picture/plane'
import { indicesOf } from '../../base/picture/runs'
import { PixelState } from '../../base/picture/view'
import { throwIfCancelled } from '../../base/runtime/cancellation'
import { allocateFrom } from '../../base/runtime/heap'
import { kernels } from '../../base/runtime/kernels'

export interface March {
  /** The hole pixels, from the contour inward. Empty if the frame is all hole. */
  readonly order: Int32Array
  /** Distance from the contour: positive in holes, negative outside them as far as `radius`, infinite beyond. */
  readonly times: FloatPlane
  readonly radius: number
}

export interface Painting {
  /** Filled with the same weights as the colour. */
  readonly disparity?: FloatPlane
  /** Reproduces `cv::inpaint`, whose fills drift a few levels lighter than the plain mean. */
  readonly asOpenCv?: boolean
}

interface Arrival {
  readonly index: number
  readonly time: number
  readonly turn: number
}

export function marchIntoHoles(state: BytePlane, radius: number): March {
  const times = createPlane(Float32Array, state, Infinity)
  const isHole = (index: number): boolean => state.data[index] === PixelState.Hole
  const contour: number[] = []
  for (const hole of indicesOf(state, PixelState.Hole)) {
    forEachNeighbour(times, hole, (index: number): void => {
      if (isHole(index) || times.data[index] === 0) return
      times.data[index] = 0
      contour.push(index)
    })
  }
  contour.sort((a: number, b: number): number => a - b)
  const outside = march(times, contour, (index: number): boolean => !isHole(index), radius + 1)
  const order = allocateFrom(Int32Array, march(times, contour, isHole, Infinity))
  for (const index of outside) times.data[index] *= -1
  return { order, times, radius }
}

/** Fills the holes that the march reached, each pixel from the finished ones round it. */
export function paintMarch(
  { order, times, radius }: March,
  pixels: Picture | LabPicture,
  { disparity, asOpenCv = false }: Painting = {},
): void {
  const pending = createPlane(Uint8Array, times, 0)
  for (const index of order) pending.data[index] = 1
  kernels.teleaPaint({ order, count: order.length, times, pending, radius, picture: pixels, disparity, asOpenCv })
}

/** Spreads `times` from the contour over the pixels that it may enter, and lists those in the order reached. */
function march(
  times: FloatPlane,
  contour: readonly number[],
  mayEnter: (index: number) => boolean,
  until: number,
): number[] {
  const reached: number[] = []
  const queue = new TinyQueue<Arrival>([], (a: Arrival, b: Arrival): number => a.time - b.time || a.turn - b.turn)
  const enter = (index: number): void => {
    if (times.data[index] !== Infinity || !mayEnter(index)) return
    times.data[index] = arrivalAt(times, index)
    queue.push({ index, time: times.data[index], turn: reached.push(index) })
  }
  for (const index of contour) forEachNeighbour(times, index, enter)
  for (let next = queue.pop(); next && next.time < until; next = queue.pop()) {
    throwIfCancelled()
    forEachNeighbour(times, next.index, enter)
  }
  return reached
}

/** The upwind solution of |∇T| = 1. */
function arrivalAt({ width, data }: FloatPlane, index: number): number {
  const x = index % width
  const across = Math.min(x > 0 ? data[index - 1] : Infinity, x + 1 < width ? data[index + 1] : Infinity)
  const down = Math.min(
    index >= width ? data[index - width] : Infinity,
    index + width < data.length ? data[index + width] : Infinity,
  )
  const gap = Math.abs(across - down)
  return gap >= 1 ? Math.min(across, down) + 1 : (across + down + Math.sqrt(2 - gap * gap)) / 2
}

function forEachNeighbour({ width, data }: FloatPlane, index: number, visit: (neighbour: number) => void): void {
  const x = index % width
  if (index >= width) visit(index - width)
  if (x > 0) visit(index - 1)
  if (index + width < data.length) visit(index + width)
  if (x + 1 < width) visit(index + 1)
}

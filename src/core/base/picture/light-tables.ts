// Tables through which kernels go to linear light and back. Each is copied to the heap: call them inside `scoped`.
import { allocateFrom } from '../runtime/heap'
import { linearToSrgb } from './srgb'

type Curve = (value: number) => number

const tables = new Map<Curve, Map<number, Float32Array>>()

/** The light of each level from 0 to `peak`. */
export function lightByLevel(toLight: Curve, peak: number): Float32Array {
  return tableInHeap(toLight, peak, peak + 1, (level: number): number => toLight(level / peak))
}

/** 65536 sRGB levels. They go by the square root of the light, which spreads the steps evenly enough. */
export function levelsByRoot(peak: number): Float32Array {
  return tableInHeap(linearToSrgb, peak, 65536, (step: number): number => peak * linearToSrgb((step / 65535) ** 2))
}

/** The columns of 3x3 matrices, each as a vector of four. */
export function matrixColumns(...matrices: (readonly number[])[]): Float32Array {
  const columnsOf = (matrix: readonly number[]): number[] =>
    [0, 1, 2].flatMap((column: number): number[] => [matrix[column], matrix[column + 3], matrix[column + 6], 0])
  return allocateFrom(Float32Array, matrices.flatMap(columnsOf))
}

function tableInHeap(curve: Curve, peak: number, length: number, entry: Curve): Float32Array {
  const byPeak = tables.get(curve) ?? new Map<number, Float32Array>()
  const table = byPeak.get(peak) ?? new Float32Array(length).map((_: number, at: number): number => entry(at))
  tables.set(curve, byPeak.set(peak, table))
  return allocateFrom(Float32Array, table)
}

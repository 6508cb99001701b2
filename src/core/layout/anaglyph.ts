// Dubois's least-squares anaglyph, mixed in linear light.
import { address, bitDepthOf, createPicture, isDeep, peakOf, type Picture, type Size } from '../picture/plane'
import { linearToSrgb, srgbToLinear } from '../picture/srgb'
import { allocateFrom } from '../runtime/heap'
import { kernels } from '../runtime/memory'
import type { Eyes, Layout } from './layout'

/** Out = left x the left eye + right x the right eye. Row by row; rows are output red, green and blue. */
export interface AnaglyphMatrices {
  readonly left: readonly number[]
  readonly right: readonly number[]
}

export const RED_CYAN: AnaglyphMatrices = {
  left: [0.437, 0.449, 0.164, -0.062, -0.062, -0.024, -0.048, -0.05, -0.017],
  right: [-0.011, -0.032, -0.007, 0.377, 0.761, 0.009, -0.026, -0.093, 1.234],
}

interface Curves {
  readonly toLinear: Float32Array
  /** Indexed by the square root of the light, which spreads the steps evenly enough for 16 bits. */
  readonly fromRoot: Float32Array
}

const curvesByPeak = new Map<number, Curves>()

export const anaglyph: Layout = {
  name: 'anaglyph',
  label: 'Anaglyph, red and cyan',
  size: ({ width, height }: Size): Size => ({ width, height }),
  arrange: ({ left, right }: Eyes): Picture => mixAnaglyph(left, right, RED_CYAN),
}

/** Call it inside `scoped`. */
export function mixAnaglyph(left: Picture, right: Picture, matrices: AnaglyphMatrices): Picture {
  const mixed = createPicture(left, bitDepthOf(left))
  const { toLinear, fromRoot } = curvesFor(peakOf(left))
  const inHeap = (values: ArrayLike<number>): number => allocateFrom(Float32Array, values).byteOffset
  kernels().mixAnaglyph(
    address(left),
    address(right),
    isDeep(left),
    left.width * left.height,
    inHeap([...columnsOf(matrices.left), ...columnsOf(matrices.right)]),
    inHeap(toLinear),
    inHeap(fromRoot),
    address(mixed),
  )
  return mixed
}

function columnsOf(matrix: readonly number[]): number[] {
  return [0, 1, 2].flatMap((column: number): number[] => [matrix[column], matrix[column + 3], matrix[column + 6], 0])
}

function curvesFor(peak: number): Curves {
  const curves = curvesByPeak.get(peak) ?? {
    toLinear: new Float32Array(peak + 1).map((_: number, level: number): number => srgbToLinear(level / peak)),
    fromRoot: new Float32Array(65536).map(
      (_: number, step: number): number => peak * linearToSrgb((step / 65535) ** 2),
    ),
  }
  curvesByPeak.set(peak, curves)
  return curves
}

import { allocateFrom, scoped } from '../runtime/heap'
import { kernels } from '../runtime/kernels'
import { createPlane, type BytePlane, type Picture, type Plane } from './plane'
import { srgbToLinear } from './srgb'

/** One word a pixel, low byte first: L x 2.55, a + 128, b + 128, and a tag that is the user's to define. */
export type LabPicture = Plane<Uint32Array>

const LINEAR = Float32Array.from({ length: 256 }, (_: unknown, level: number): number => srgbToLinear(level / 255))
const ROOTS = Float32Array.from({ length: 4097 }, (_: unknown, step: number): number =>
  step / 4096 > 0.008856 ? Math.cbrt(step / 4096) : (7.787 * step) / 4096 + 16 / 116,
)

/** CIE Lab, taking the picture as sRGB. Patches are matched in this and copied from the picture itself. */
export function labOf(picture: Picture, tags?: BytePlane): LabPicture {
  return scoped((): LabPicture => {
    const lab = createPlane(Uint32Array, picture)
    const [linear, roots] = [allocateFrom(Float32Array, LINEAR), allocateFrom(Float32Array, ROOTS)]
    kernels.labOf({ picture, count: lab.data.length, linear, roots, tags, lab })
    return lab
  })
}

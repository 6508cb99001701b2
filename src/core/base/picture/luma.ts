import { kernels } from '../runtime/kernels'
import { createPlane, type BytePlane, type Picture } from './plane'

/** Rec. 601 luma at 8 bits, whatever the picture's depth. */
export function lumaOf(picture: Picture): BytePlane {
  const luma = createPlane(Uint8Array, picture)
  kernels.lumaOf({ picture, count: luma.data.length, luma })
  return luma
}

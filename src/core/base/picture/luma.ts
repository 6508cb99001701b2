import { kernels } from '../runtime/memory'
import { address, createPlane, isDeep, type BytePlane, type Picture } from './plane'

/** Rec. 601 luma at 8 bits, whatever the picture's depth. */
export function lumaOf(picture: Picture): BytePlane {
  const luma = createPlane(Uint8Array, picture)
  kernels().lumaOf(address(picture), isDeep(picture), luma.data.length, address(luma))
  return luma
}

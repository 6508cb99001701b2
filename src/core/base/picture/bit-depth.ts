import { kernels } from '../runtime/memory'
import { address, bitDepthOf, createPicture, isDeep, type BitDepth, type FloatPlane, type Picture } from './plane'

/** The picture itself if it has that depth already. */
export function withBitDepth(picture: Picture, bitDepth: BitDepth): Picture {
  if (bitDepthOf(picture) === bitDepth) return picture
  const other = createPicture(picture, bitDepth)
  kernels().switchBitDepth(address(picture), isDeep(picture), picture.width * picture.height, address(other))
  return other
}

/** A grey picture of the values; those beyond `black` and `white` are clamped. */
export function pictureOfLevels(values: FloatPlane, black: number, white: number, bitDepth: BitDepth): Picture {
  const picture = createPicture(values, bitDepth)
  kernels().greysFromFloats(address(values), values.data.length, black, white, isDeep(picture), address(picture))
  return picture
}

import { kernels } from '../runtime/kernels'
import { bitDepthOf, createPicture, type BitDepth, type FloatPlane, type Picture } from './plane'

/** The picture itself if it has that depth already. */
export function withBitDepth(picture: Picture, bitDepth: BitDepth): Picture {
  if (bitDepthOf(picture) === bitDepth) return picture
  const other = createPicture(picture, bitDepth)
  kernels.switchBitDepth({ picture, count: picture.width * picture.height, target: other })
  return other
}

/** A grey picture of the values; those beyond `black` and `white` are clamped. */
export function pictureOfLevels(values: FloatPlane, black: number, white: number, bitDepth: BitDepth): Picture {
  const picture = createPicture(values, bitDepth)
  kernels.greysFromFloats({ values, count: values.data.length, black, white, picture })
  return picture
}

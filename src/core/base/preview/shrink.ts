import { isDeep, type Picture } from '../picture/plane'
import { createBytePicture } from '../picture/resize'
import { kernels } from '../runtime/kernels'

/** The picture at 8 bits, smaller by a whole factor. It is the picture itself if that changes nothing. */
export function shrink(picture: Picture, factor: number): Picture {
  if (factor === 1 && !isDeep(picture)) return picture
  const { width, height } = picture
  const small = createBytePicture({ width: Math.ceil(width / factor), height: Math.ceil(height / factor) })
  kernels.shrinkPicture({ picture, factor, small })
  return small
}

import { createPicture, isDeep, type Picture } from '../picture/plane'
import { kernels } from '../runtime/kernels'

/** The picture at 8 bits, smaller by a whole factor. It is the picture itself if that changes nothing. */
export function shrink(picture: Picture, factor: number): Picture {
  if (factor === 1 && !isDeep(picture)) return picture
  const { width, height } = picture
  const small = createPicture({ width: Math.ceil(width / factor), height: Math.ceil(height / factor) }, 8)
  kernels.shrinkPicture({ picture, factor, small })
  return small
}

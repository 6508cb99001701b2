import { kernels } from '../runtime/kernels'
import { createPlane, isDeep, type Picture, type Plane, type Size } from './plane'

/** RGBA at 8 bits a channel. */
export type BytePicture = Plane<Uint8Array>

export function createBytePicture({ width, height }: Size): BytePicture {
  return { width, height, data: createPlane(Uint8Array, { width: 4 * width, height }).data }
}

/** Averages when it shrinks and interpolates when it enlarges. It is the picture itself if nothing changes. */
export function resizedTo8Bits(picture: Picture, { width, height }: Size): BytePicture {
  if (width === picture.width && height === picture.height && !isDeep(picture)) return picture as BytePicture
  const resized = createBytePicture({ width, height })
  kernels.averagePicture({ source: picture, target: resized })
  return resized
}

/** The size divided by the smallest whole number that brings its width to at most `widest`. */
export function sizeWithin({ width, height }: Size, widest: number): Size {
  const divisor = Math.ceil(width / widest)
  return { width: Math.round(width / divisor), height: Math.max(1, Math.round(height / divisor)) }
}

import type { Sharp } from 'sharp'
import type { EncodedPicture } from '../../contract/ipc/requests/picture'
import type { BytePlane, Picture } from '../../core/base/picture/plane'
import { shrink } from '../../core/base/preview/shrink'
import { free } from '../../core/base/runtime/heap'
import { loadSharp } from '../media/load-sharp'

async function encoded(image: Sharp, format: EncodedPicture['format']): Promise<EncodedPicture> {
  const { data, info } = await image.toBuffer({ resolveWithObject: true })
  return { format, width: info.width, height: info.height, bytes: new Uint8Array(data) }
}

/** Full chroma, because an anaglyph puts each eye's detail in different channels. */
function jpeg(image: Sharp): Promise<EncodedPicture> {
  return encoded(image.jpeg({ quality: 90, chromaSubsampling: '4:4:4', optimiseCoding: false }), 'jpeg')
}

/** Smaller by the whole factor that brings it nearest the wanted width. */
export async function compressPicture(picture: Picture, wanted: number): Promise<EncodedPicture> {
  const sharp = await loadSharp()
  const small = shrink(picture, Math.max(Math.round(picture.width / wanted), 1))
  const { width, height, data } = small
  try {
    return await jpeg(sharp(data, { raw: { width, height, channels: 4 } }).removeAlpha())
  } finally {
    if (small !== picture) free(small)
  }
}

/** At the 8 bits of the screen. */
export function exactPicture(picture: Picture): EncodedPicture {
  const shown = shrink(picture, 1)
  const bytes = new Uint8Array(shown.data)
  if (shown !== picture) free(shown)
  return { format: 'rgba', width: picture.width, height: picture.height, bytes }
}

export async function shrinkCompressed(picture: EncodedPicture, width: number): Promise<EncodedPicture> {
  if (picture.width <= width) return picture
  return jpeg((await loadSharp())(picture.bytes).resize({ width, kernel: 'linear' }))
}

/** Codes must survive, so it is never blended or quantised. */
export async function compressMask({ width, height, data }: BytePlane, widest: number | null): Promise<EncodedPicture> {
  const image = (await loadSharp())(data, { raw: { width, height, channels: 1 } })
  if (widest !== null && widest < width) image.resize({ width: widest, kernel: 'nearest' })
  return encoded(image.toColourspace('b-w').png({ compressionLevel: 1 }), 'png')
}

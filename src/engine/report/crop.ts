import type { Rectangle } from '../../core/analysis/metrics/scores'
import { peakOf, type BytePlane, type Picture } from '../../core/base/picture/plane'
import { PixelState } from '../../core/base/picture/view'
import { loadSharp } from '../media/load-sharp'

/** As the paper paints its holes. */
const YELLOW = [255, 221, 0]

/** Part of a picture as an 8-bit PNG in base 64, with the holes of `state` painted. */
export async function cropToPng(picture: Picture, region: Rectangle, state?: BytePlane): Promise<string> {
  const { width, height } = region
  const toByte = 255 / peakOf(picture)
  const bytes = new Uint8ClampedArray(3 * width * height)
  for (let at = 0; at < width * height; at++) {
    const index = (region.y + Math.floor(at / width)) * picture.width + region.x + (at % width)
    const isHole = state?.data[index] === PixelState.Hole
    for (let channel = 0; channel < 3; channel++) {
      bytes[3 * at + channel] = isHole ? YELLOW[channel] : picture.data[4 * index + channel] * toByte
    }
  }
  const sharp = await loadSharp()
  return (
    await sharp(bytes, { raw: { width, height, channels: 3 } })
      .png()
      .toBuffer()
  ).toString('base64')
}

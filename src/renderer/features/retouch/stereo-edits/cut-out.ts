import { RegionCode } from '../../../../core/edit/region-codes'
import type { Region } from '../../../state/viewport'

export interface CutOut {
  /** The marked part of the picture, clear elsewhere. */
  readonly pixels: ImageData
  /** Where that lies, in shares of the picture's width and height. */
  readonly box: Region
}

function pixelsOf(bitmap: ImageBitmap, width: number, height: number): Uint8ClampedArray {
  const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true })!
  context.drawImage(bitmap, 0, 0, width, height)
  return context.getImageData(0, 0, width, height).data
}

/** Null if nothing is marked. */
export function cutOut(picture: ImageBitmap, regions: ImageBitmap): CutOut | null {
  const { width, height } = regions
  const [colours, codes] = [pixelsOf(picture, width, height), pixelsOf(regions, width, height)]
  let [left, top, right, bottom] = [width, height, 0, 0]
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at += 4) {
      if (codes[at] === RegionCode.None) colours[at + 3] = 0
      else [left, top, right, bottom] = [Math.min(left, x), Math.min(top, y), Math.max(right, x + 1), y + 1]
    }
  }
  if (right === 0) return null
  const pixels = new ImageData(right - left, bottom - top)
  for (let y = top; y < bottom; y++)
    pixels.data.set(colours.subarray(4 * (y * width + left), 4 * (y * width + right)), 4 * (y - top) * pixels.width)
  return {
    pixels,
    box: { x: left / width, y: top / height, width: pixels.width / width, height: pixels.height / height },
  }
}

import type { Size } from '../../core/base/picture/plane'
import { statusOf } from '../file-stamp'

/** Those of the MPEG test sequences first. */
const USUAL_SIZES: readonly Size[] = [
  { width: 1920, height: 1088 },
  { width: 1920, height: 1080 },
  { width: 1024, height: 768 },
  { width: 1280, height: 720 },
  { width: 1280, height: 960 },
  { width: 640, height: 480 },
  { width: 352, height: 288 },
]

/** A usual size at which a file of 8-bit YUV 4:2:0 holds whole frames, or failing that any usual size. */
export function guessRawSize(path: string): Size {
  const bytes = statusOf(path)?.size ?? 0
  return USUAL_SIZES.find(({ width, height }: Size): boolean => bytes % (width * height * 1.5) === 0) ?? USUAL_SIZES[1]
}

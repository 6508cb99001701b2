import type { InputLayout } from '../../../core/depth/input/input-layout'
import type { TrackInfo } from '../../media/track-info'

/** What some evidence says of a frame. It may leave open whether each half is squeezed. */
export interface Packed {
  readonly kind: 'sbs' | 'tb' | 'rgbd'
  readonly length?: 'full' | 'half' | 'usually half'
  readonly isRightFirst?: boolean
}

export function layoutOf({ kind }: Packed, isHalf: boolean): InputLayout {
  return isHalf ? `half-${kind}` : kind
}

/** Squeezed eyes fill a frame of the usual shapes, from 4:3 to 2.4:1. At 2:1 they are the two squares of VR180. */
export function looksSqueezed({ kind, length }: Packed, { width, height, pixelAspect }: TrackInfo): boolean {
  const shape = width / height
  if (kind === 'tb') return pixelAspect <= 0.53 || (length === 'usually half' ? shape !== 1 : shape > 1.3)
  if (pixelAspect >= 1.9) return true
  return shape !== 2 && shape < 2.42 && (length === 'usually half' || shape > 1.3)
}

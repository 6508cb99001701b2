// How the Retouch view colours masks and disparity.
import { clamp } from '@vueuse/core'
import type { DepthRange } from '../../../../core/base/geometry/nearness'
import { RegionCode } from '../../../../core/edit/region-codes'
import type { Tint } from '../../../shared/picture/cell'
import { colourOfDepth, depthOverlay } from '../../../shared/picture/depth-colours'
import { BLUE, look, MAGENTA, ORANGE } from '../../../shared/picture/overlays'

/** A little of the picture shows through the map, to paint by. */
const MAP_OPACITY = 215

export const regionsLook = look(
  'over-colour',
  0.5,
  { label: 'Object', stops: [MAGENTA], first: RegionCode.Mask },
  { label: 'Feather', stops: ['#ffb8ef'], first: RegionCode.Feather },
  { label: 'Take from', stops: [BLUE], first: RegionCode.Take },
  { label: 'Avoid', stops: [ORANGE], first: RegionCode.Avoid },
)

export const mapTint: Tint = {
  style: 'over-colour',
  palette: depthOverlay.tint!.palette.map((level: number, at: number): number => (at % 4 === 3 ? MAP_OPACITY : level)),
}

export const mapGradient: string = depthOverlay.legend[0].paint

export function colourOnMap(disparity: number, { far, near }: DepthRange): string {
  return colourOfDepth(clamp((disparity - far) / (near - far), 0, 1))
}

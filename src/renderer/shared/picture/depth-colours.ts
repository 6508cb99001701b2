import { overlays, type Overlay } from './overlays'

export const depthOverlay: Overlay = overlays.find(({ value }: Overlay): boolean => value === 'depth')!

/** A stroke has the colour that the depth preview gives its depth. */
export function colourOfDepth(depth: number): string {
  const at = 4 * (1 + Math.round(254 * depth))
  return `rgb(${depthOverlay.tint!.palette.subarray(at, at + 3).join()})`
}

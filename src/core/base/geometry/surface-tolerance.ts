/** How far two disparities may differ on one surface, in a picture this wide. Depth maps err more in larger ones. */
export function surfaceTolerance(width: number): number {
  return Math.max(1.5, width / 640)
}

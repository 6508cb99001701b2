import type { Stroke } from '../../../contract/strokes'
import type { BytePlane } from '../../base/picture/plane'
import { MARKED } from '../../base/picture/mask'

/** Sets the pixels whose centres the stroke covers. */
export function drawStroke(
  mask: BytePlane,
  { shape, points, radius }: Pick<Stroke, 'shape' | 'points' | 'radius'>,
  value: number,
): void {
  if (shape === 'lasso') return fillOutline(mask, points, value)
  for (let at = 0; at < points.length; at += 2) {
    const from = Math.max(at - 2, 0)
    drawSegment(mask, points[from], points[from + 1], points[at], points[at + 1], Math.max(radius, 0.75), value)
  }
}

/** Brush and lasso strokes, in their order. */
export function paintStrokes(mask: BytePlane, strokes: readonly Stroke[]): void {
  for (const stroke of strokes) if (stroke.shape !== 'select') drawStroke(mask, stroke, stroke.erases ? 0 : MARKED)
}

function drawSegment(
  { width, height, data }: BytePlane,
  fromX: number,
  fromY: number,
  toX: number,
  toY: number,
  radius: number,
  value: number,
): void {
  const [across, down] = [toX - fromX, toY - fromY]
  const squaredLength = across * across + down * down || 1
  const left = Math.max(Math.floor(Math.min(fromX, toX) - radius), 0)
  const right = Math.min(Math.max(fromX, toX) + radius, width)
  const bottom = Math.min(Math.max(fromY, toY) + radius, height)
  for (let y = Math.max(Math.floor(Math.min(fromY, toY) - radius), 0); y < bottom; y++) {
    for (let x = left; x < right; x++) {
      const offsetX = x + 0.5 - fromX
      const offsetY = y + 0.5 - fromY
      const along = Math.min(Math.max((offsetX * across + offsetY * down) / squaredLength, 0), 1)
      if ((offsetX - along * across) ** 2 + (offsetY - along * down) ** 2 <= radius * radius)
        data[y * width + x] = value
    }
  }
}

/** By the non-zero rule, so that a lasso which overshoots its start leaves no gap. */
function fillOutline({ width, height, data }: BytePlane, points: readonly number[], value: number): void {
  const column = (x: number): number => Math.min(Math.max(Math.round(x), 0), width)
  for (let y = 0; y < height; y++) {
    const crossings: [x: number, turn: number][] = []
    for (let at = 0, before = points.length - 2; at < points.length; before = at, at += 2) {
      const from = points[before + 1] - y - 0.5
      const to = points[at + 1] - y - 0.5
      if (from <= 0 !== to <= 0)
        crossings.push([points[before] + ((points[at] - points[before]) * from) / (from - to), to > 0 ? 1 : -1])
    }
    crossings.sort((a: number[], b: number[]): number => a[0] - b[0])
    for (let at = 0, winding = 0; at + 1 < crossings.length; at++) {
      winding += crossings[at][1]
      if (winding !== 0)
        data.fill(value, y * width + column(crossings[at][0]), y * width + column(crossings[at + 1][0]))
    }
  }
}

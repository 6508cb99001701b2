import type { Size } from '../../../core/base/picture/plane'
import type { Point } from '../../state/viewport'
import type { Box, Placement } from './cell'

const GAP = 2

export interface PictureShape extends Size {
  readonly pixelAspect: number
}

export function cellBoxes(canvas: Size, count: number, columns: number): Box[] {
  const rows = Math.ceil(count / columns)
  const width = Math.max(Math.floor((canvas.width - GAP * (columns - 1)) / columns), 1)
  const height = Math.max(Math.floor((canvas.height - GAP * (rows - 1)) / rows), 1)
  return Array.from({ length: count }, (_: unknown, index: number): Box => ({
    left: (index % columns) * (width + GAP),
    top: Math.floor(index / columns) * (height + GAP),
    width,
    height,
  }))
}

export function fitZoom(cell: Size, { width, height, pixelAspect }: PictureShape): number {
  return Math.min(cell.width / (width * pixelAspect), cell.height / height)
}

/** On whole screen pixels, so that at actual size each pixel of the picture is one of the screen. */
export function place(cell: Box, shape: PictureShape, scale: number, focus: Point): Placement {
  const across = scale * shape.pixelAspect
  const picture = {
    left: cell.left + Math.round(cell.width / 2 - focus.x * across),
    top: cell.top + Math.round(cell.height / 2 - focus.y * scale),
    width: Math.round(shape.width * across),
    height: Math.round(shape.height * scale),
  }
  return { cell, picture }
}

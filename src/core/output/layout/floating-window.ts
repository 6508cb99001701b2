// A black strip in one eye brings that side of the frame forward, in front of whatever it cuts off.
import { MOST_WINDOW } from '../../../contract/budget'
import type { FloatingWindow } from '../../base/geometry/view-geometry'
import { barsOf } from '../../base/picture/bars'
import { clonePlane, peakOf, type Picture } from '../../base/picture/plane'

type Side = keyof FloatingWindow

/** Of white. Coding leaves black a little above 0. */
const BLACK = 10 / 255
const ROWS_LOOKED_AT = 64

/** Each eye is masked on the side of its own name. A part of a pixel is dimmed, so that a moving side glides. */
export function floated(picture: Picture, eye: Side, percent: number): Picture {
  const masked = clonePlane(picture)
  const { width, height, data } = masked
  const start = barsOf(picture)?.[eye] ?? 0
  const end = Math.min(start + (percent * width) / 100, width)
  for (let y = 0; y < height; y++) {
    for (let column = start; column < end; column++) {
      const at = 4 * (y * width + (eye === 'left' ? column : width - 1 - column))
      const kept = Math.max(column + 1 - end, 0)
      for (let channel = at; channel < at + 3; channel++) data[channel] = Math.round(data[channel] * kept)
    }
  }
  return masked
}

/** The floating window that a finished pair has. A side that stands behind the screen is negative. */
export function windowOfPair(left: Picture, right: Picture): FloatingWindow {
  const side = (own: Picture, other: Picture, which: Side): number => {
    const percent = (100 * (blackColumns(own, which) - blackColumns(other, which))) / own.width
    return Math.abs(percent) <= MOST_WINDOW ? percent : 0
  }
  return { left: side(left, right, 'left'), right: side(right, left, 'right') }
}

function blackColumns(picture: Picture, side: Side): number {
  const { width, height, data } = picture
  const darkest = BLACK * peakOf(picture)
  for (let column = 0; column < width; column++) {
    for (let y = 0; y < height; y += Math.ceil(height / ROWS_LOOKED_AT)) {
      const at = 4 * (y * width + (side === 'left' ? column : width - 1 - column))
      // Luma, because subsampled colour bleeds into the strip.
      if (0.3 * data[at] + 0.6 * data[at + 1] + 0.1 * data[at + 2] > darkest) return column
    }
  }
  return width
}

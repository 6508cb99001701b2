// How far a real rig is from two cameras whose rows line up, found from blocks matched in both directions of the picture.
import { pyramidOf } from '../../vision/motion/pyramid'
import { createPlane, type BytePlane, type Size } from '../../base/picture/plane'
import type { BytePicture } from '../../base/picture/resize'
import { allocate } from '../../base/runtime/heap'
import { kernels, pointerTo } from '../../base/runtime/kernels'
import { fitPlane, type Sample } from './fit-plane'
import type { Eyes } from './semi-global'

/** How the right picture lies against the left. */
export interface Alignment {
  /** A share of the height; positive is lower. */
  readonly offset: number
  /** Radians, clockwise. */
  readonly rotation: number
  /** 0.01 is one percent larger. */
  readonly zoom: number
}

export const ALIGNED: Alignment = { offset: 0, rotation: 0, zoom: 0 }

const BLOCK = 16
const GRID = { columns: 20, rows: 14 }
const COARSEST_WIDTH = 240
/** As shares of the width and the height. */
const REACH = { x: 0.3, y: 0.06 }
const FEWEST_BLOCKS = 16

export function measureAlignment({ left, right }: Eyes<BytePicture>): Alignment {
  const { width, height } = left
  if (Math.min(width, height) < 3 * BLOCK) return ALIGNED
  const [lefts, rights] = [contrastPyramid(left), contrastPyramid(right)]
  const found = allocate(Int32Array, 3)
  const samples: Sample[] = []
  for (let row = 0; row < GRID.rows; row++) {
    for (let column = 0; column < GRID.columns; column++) {
      const centre = [((column + 0.5) * width) / GRID.columns, ((row + 0.5) * height) / GRID.rows]
      const sample = verticalShiftAt(centre, lefts, rights, found)
      if (sample) samples.push(sample)
    }
  }
  const plane = fitPlane(samples, Math.max(1, width / 1000), FEWEST_BLOCKS)
  return plane ? { offset: plane.constant / height, rotation: plane.perX, zoom: plane.perY } : ALIGNED
}

function contrastPyramid(picture: BytePicture): BytePlane[] {
  const isUseful = ({ width, height }: Size, level: number): boolean =>
    level === 0 || (2 * width > COARSEST_WIDTH && height >= 2 * BLOCK)
  return pyramidOf(picture)
    .filter(isUseful)
    .map((luma: BytePlane): BytePlane => {
      const contrast = createPlane(Uint8Array, luma)
      kernels.localContrast({ luma, contrast })
      return contrast
    })
}

/** Its place counts from the middle of the right picture. Undefined where the block does not pin down a row. */
function verticalShiftAt(
  [x, y]: number[],
  lefts: BytePlane[],
  rights: BytePlane[],
  found: Int32Array,
): Sample | undefined {
  let [shiftX, shiftY, corner] = [0, 0, 0]
  for (let level = lefts.length - 1; level >= 0; level--) {
    const { width, height } = lefts[level]
    const left = Math.min(Math.max((x >> level) - BLOCK / 2, 0), width - BLOCK)
    const top = Math.min(Math.max((y >> level) - BLOCK / 2, 0), height - BLOCK)
    const isFirst = level === lefts.length - 1
    const [reachX, reachY] = isFirst ? [Math.ceil(REACH.x * width), Math.ceil(REACH.y * height)] : [3, 2]
    corner = top * width + left
    kernels.searchBlock({
      block: pointerTo(lefts[level], corner),
      other: rights[level],
      rows: BLOCK,
      x: left + 2 * shiftX,
      y: top + 2 * shiftY,
      reachX,
      reachY,
      drift: 0,
      found,
    })
    shiftX = found[0] - left
    shiftY = found[1] - top
  }
  const { width, height } = lefts[0]
  const [left, top, least] = found
  if (top < 1 || top + BLOCK >= height || left < 1 || left + BLOCK >= width) return undefined
  const around = (dx: number, dy: number): number =>
    kernels.blockDistance({
      one: pointerTo(lefts[0], corner),
      other: pointerTo(rights[0], (top + dy) * width + left + dx),
      stride: width,
      rows: BLOCK,
    })
  // A slanted edge fits as well one row off and one column along, so it says nothing of rows.
  const nearby = (dy: number): number => Math.min(around(-1, dy), around(0, dy), around(1, dy))
  if (Math.max(nearby(-1), nearby(1)) < 1.3 * least + BLOCK * BLOCK) return undefined
  const [above, below] = [around(0, -1) - least, around(0, 1) - least]
  const value = shiftY + (above - below) / (2 * Math.max(above, below))
  return { x: left + (BLOCK - width) / 2, y: top + (BLOCK - height) / 2, value }
}

/** Two rows of (x, y, 1) that take a pixel of the corrected right picture to its place in the original. */
export function originalFromCorrected({ offset, rotation, zoom }: Alignment, { width, height }: Size): number[] {
  const [middleX, middleY] = [(width - 1) / 2, (height - 1) / 2]
  const [turn, stretch] = [beyondNoise(rotation), beyondNoise(zoom)]
  return [
    ...[1 + stretch, -turn, turn * middleY - stretch * middleX],
    ...[rotation, 1 + zoom, offset * height - rotation * middleX - zoom * middleY],
  ]
}

/** Moving columns changes the disparity itself, which the slight bending of rows by a lens must not do. */
function beyondNoise(amount: number): number {
  return amount * Math.min(Math.max(Math.abs(amount) / 0.002 - 1, 0), 1)
}

/** The most that a row is off, in pixels. */
export function largestRowError({ offset, rotation, zoom }: Alignment, { width, height }: Size): number {
  return Math.abs(offset * height) + (Math.abs(rotation) * width + Math.abs(zoom) * height) / 2
}

// Fills a hole with a few large pieces of the picture, after He and Sun, "Statistics of patch offsets for image
// completion", 2012. A piece brings its lines and its grain whole, which small patches cannot across a wide hole.
import { emptyMask, MARKED } from '../../../base/picture/mask'
import { neighboursOf } from '../../../base/picture/neighbours'
import { clonePlane, copyColour, createPlane, type BytePlane, type Plane } from '../../../base/picture/plane'
import { indicesOf } from '../../../base/picture/runs'
import { scoped } from '../../../base/runtime/heap'
import { positionHash } from '../../../base/runtime/position-hash'
import { progressPart } from '../../../base/runtime/progress'
import { candidateOffsets } from './candidates'
import { chooseOffsets, NO_OFFSET } from './choose'
import { levelSeams } from './level-seams'
import { cellOf, sketchOf, type Gap, type Offset, type Patchwork } from './sketch'

const MOST_HOLE_PIXELS = 4000

export function copyByOffsets(gap: Gap): Patchwork {
  const { holes } = gap
  const work = {
    picture: clonePlane(gap.picture),
    disparity: clonePlane(gap.disparity),
    open: clonePlane(holes),
    broken: emptyMask(holes),
  }
  if (!holes.data.includes(MARKED)) return work
  scoped((): void => {
    const sketch = sketchOf(gap, MOST_HOLE_PIXELS)
    const offsets = candidateOffsets(sketch).filter(
      (_: Offset, at: number): boolean => gap.seed === 0 || positionHash(at, gap.seed) % 3 > 0,
    )
    const chosen = progressPart(0.2, 0.8, (): Int32Array => chooseOffsets(sketch, offsets))
    const labels = createPlane(Int32Array, sketch.holes, NO_OFFSET)
    sketch.pixels.forEach((index: number, node: number): void => void (labels.data[index] = chosen[node]))
    const pieces = offsets.map((): number[] => [])
    for (const index of indicesOf(holes, MARKED)) pieces[labels.data[cellOf(index, holes, sketch.holes)]]?.push(index)
    const steps = createPlane(Int32Array, holes, 0)
    const largestFirst = [...pieces.keys()].sort((a: number, b: number): number => pieces[b].length - pieces[a].length)
    for (const label of largestFirst) {
      const across = Math.round((offsets[label].across * holes.width) / labels.width)
      const down = Math.round((offsets[label].down * holes.height) / labels.height)
      layPiece(gap, work, pieces[label], aligned(gap, work, pieces[label], { across, down }, sketch.scale - 1), steps)
    }
    levelSeams(work, gap, steps)
  })
  return work
}

/** -1 if the offset leads out of the picture or to something barred. */
function sourceOf(index: number, { across, down }: Offset, { width, data }: BytePlane): number {
  const [x, from] = [(index % width) + across, index + down * width + across]
  return x >= 0 && x < width && data[from] === 0 ? from : -1
}

/** The offset, moved by up to `slack` pixels to fit what lies round the piece already. */
function aligned(gap: Gap, work: Patchwork, piece: readonly number[], rough: Offset, slack: number): Offset {
  const rim = piece.flatMap((index: number): number[] =>
    neighboursOf(index, work.open).filter((at: number): boolean => !work.open.data[at]),
  )
  let [best, least] = [rough, Infinity]
  for (let down = rough.down - slack; down <= rough.down + slack; down++) {
    for (let across = rough.across - slack; across <= rough.across + slack; across++) {
      let [cost, count] = [Math.hypot(across - rough.across, down - rough.down), 1]
      for (const index of rim) {
        const from = sourceOf(index, { across, down }, gap.barred)
        if (from < 0) continue
        count++
        for (let channel = 0; channel < 3; channel++)
          cost += Math.abs(work.picture.data[4 * index + channel] - gap.picture.data[4 * from + channel])
      }
      if (cost / count < least && 2 * count > rim.length) [best, least] = [{ across, down }, cost / count]
    }
  }
  return best
}

function layPiece(gap: Gap, work: Patchwork, piece: readonly number[], offset: Offset, steps: Plane<Int32Array>): void {
  for (const index of piece) {
    const from = sourceOf(index, offset, gap.barred)
    if (from < 0) continue
    copyColour(work.picture, index, gap.picture, from)
    work.disparity.data[index] = gap.disparity.data[from]
    work.open.data[index] = 0
    steps.data[index] = from - index
  }
}

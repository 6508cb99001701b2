// Grady's random walker on colour and depth: a pixel belongs to the object if a walk from it most likely ends on a
// stroke that selects.
import type { Stroke } from '../../../contract/strokes'
import { surfaceTolerance } from '../../base/geometry/surface-tolerance'
import { labOf } from '../../base/picture/lab'
import type { BytePlane } from '../../base/picture/plane'
import type { SourceView } from '../../base/picture/view'
import { solveDirichlet } from '../../base/solver/dirichlet'
import { createGridGraph } from '../../base/solver/grid-graph'
import { drawStroke } from './draw-strokes'
import { boxAround, emptyMask, forEachInBox, MARKED } from '../../base/picture/mask'

const BACKGROUND = 2
/** Levels of Lab at which a link has lost most of its weight. */
const COLOUR_SIGMA = 9
/** Texture inside an object must not wall the walker in, so colour alone never weakens a link below this. */
const WEAKEST_BY_COLOUR = 5e-3
const WEAKEST_LINK = 1e-8
/** The object is looked for this share of the picture's longer side round the strokes. */
const SURROUNDINGS = 0.3
const MOST_NODES = 300_000
/** Along the area's border, every so many nodes are taken for background. */
const BORDER_SPACING = 4
const ACCURACY = { tolerance: 1e-6, maximumSteps: 150 }

/** Marks the object that the `select` strokes point to. Those that erase point to what is not part of it. */
export function selectObject(mask: BytePlane, view: SourceView, strokes: readonly Stroke[]): void {
  const labels = emptyMask(mask)
  for (const stroke of strokes)
    if (stroke.shape === 'select') drawStroke(labels, stroke, stroke.erases ? BACKGROUND : MARKED)
  const box = boxAround(labels, Math.round(SURROUNDINGS * Math.max(mask.width, mask.height)))
  if (box.right <= box.left) return
  const step = Math.ceil(Math.sqrt(((box.right - box.left) * (box.bottom - box.top)) / MOST_NODES))
  const [width, height] = [Math.ceil((box.right - box.left) / step), Math.ceil((box.bottom - box.top) / step)]
  const nodeAt = (x: number, y: number): number =>
    Math.floor((y - box.top) / step) * width + Math.floor((x - box.left) / step)

  const graph = createGridGraph({ width, height, depth: 1 })
  const seeds = new Float32Array(width * height).fill(NaN)
  const weigh = linkWeights(view)
  const depths = view.disparity.data
  const tolerance = surfaceTolerance(mask.width)
  let farthest = Infinity
  forEachInBox(box, mask.width, (index: number): void => {
    if (labels.data[index] === MARKED) farthest = Math.min(farthest, depths[index])
  })
  forEachInBox({ left: 0, top: 0, right: width, bottom: height }, width, (node: number, x: number, y: number): void => {
    const index = (box.top + y * step) * mask.width + box.left + x * step
    if (x + 1 < width) graph.east[node] = weigh(index, index + step)
    if (y + 1 < height) graph.south[node] = weigh(index, index + step * mask.width)
    const isCutOff =
      (x === 0 && box.left > 0) ||
      (y === 0 && box.top > 0) ||
      (x === width - 1 && box.right < mask.width) ||
      (y === height - 1 && box.bottom < mask.height)
    // An object may run out of the picture, so on the picture's own border only what lies behind it is background.
    const isBorder = x === 0 || y === 0 || x === width - 1 || y === height - 1
    const isBehind = depths[index] < farthest - 2 * tolerance
    if ((isCutOff || (isBorder && isBehind)) && (x + y) % BORDER_SPACING === 0) seeds[node] = 0
  })
  if (!seeds.includes(0)) for (const corner of [0, width - 1, seeds.length - width, seeds.length - 1]) seeds[corner] = 0
  forEachInBox(box, mask.width, (index: number, x: number, y: number): void => {
    if (labels.data[index]) seeds[nodeAt(x, y)] = labels.data[index] === MARKED ? 1 : 0
  })
  const chances = solveDirichlet(graph, seeds, 0, ACCURACY)
  forEachInBox(box, mask.width, (index: number, x: number, y: number): void => {
    if (chances[nodeAt(x, y)] > 0.5) mask.data[index] = MARKED
  })
}

function linkWeights({ picture, disparity }: SourceView): (one: number, other: number) => number {
  const { data: words } = labOf(picture)
  const lab = new Uint8Array(words.buffer, words.byteOffset, words.byteLength)
  const sigma = surfaceTolerance(picture.width) / 2
  return (one: number, other: number): number => {
    let gap = 0
    for (let channel = 0; channel < 3; channel++) gap += (lab[4 * one + channel] - lab[4 * other + channel]) ** 2
    const step = (disparity.data[one] - disparity.data[other]) / sigma
    return (Math.exp(-gap / COLOUR_SIGMA ** 2) + WEAKEST_BY_COLOUR) * Math.exp(-step * step) + WEAKEST_LINK
  }
}

// Draws traced edges on into the holes as strokes, which part the rays on one side from those on the other.
import { Stroke } from '../../../kernels/generated/constants'
import type { WarpedView } from '../../base/picture/view'
import { allocateFilled } from '../../base/runtime/heap'
import { depthBehindSource, layerStepOf, type Visibility } from '../visibility'
import { HALF_SECTION, knownPixelAt, moved, SAMPLE, type Pose } from './cross-section'
import type { Edge } from './trace-edges'

/** A stroke's opacity where it starts, and where it is given up. It falls to 1/e over the length that was traced. */
const [OPAQUE, FAINT] = [0.9, 0.03]
/** In samples: how far an edge may run before it meets its hole. */
const LONGEST_APPROACH = 12

/** The hole pixels of a view. `slots` gives each one's number. */
interface Holes {
  readonly view: WarpedView
  readonly slots: Int32Array
  readonly count: number
}

export interface Strokes {
  /** A `Stroke` for each hole pixel. */
  readonly strokes: Float32Array
  /** Each one's opacity. */
  readonly cover: Float32Array
}

interface Step extends Pose {
  /** Pixels since the edge entered the hole. */
  readonly distance: number
}

export function extendEdges(edges: readonly Edge[], holes: Holes, visibility: Visibility): Strokes {
  const strokes = allocateFilled(Float32Array, edges.length > 0 ? holes.count * Stroke.Channels : 0)
  const cover = allocateFilled(Float32Array, holes.count)
  for (const edge of edges)
    for (const step of pathOf(edge, holes.view, visibility)) draw(edge, step, holes, { strokes, cover })
  return { strokes, cover }
}

const opacityOf = ({ length }: Edge, distance: number): number => OPAQUE * Math.exp(-((distance / length) ** 2))

/**
 * Not where the source camera would have seen it, so an object's own outline never enters the hole beside it. Nor behind
 * an object that the frame cut off, which goes on there.
 */
function canBeSeen(visibility: Visibility, x: number, y: number, disparity: number, layerStep: number): boolean {
  const behind = depthBehindSource(visibility, x, y, disparity)
  if (behind <= layerStep || behind === Infinity) return behind >= -layerStep
  return depthBehindSource(visibility, x, y, disparity + behind) < Infinity
}

/**
 * Follows the edge's arc, which straightens as it goes, through the hole and behind nearer things, to the other side.
 */
function pathOf(edge: Edge, view: WarpedView, visibility: Visibility): Step[] {
  const { width, height, data } = view.disparity
  const layerStep = layerStepOf(visibility)
  let surface = -Infinity
  for (let at = 3; at < edge.section.length; at += SAMPLE) surface = Math.max(surface, edge.section[at])
  const path: Step[] = []
  let pose: Pose = edge
  let angle = Math.atan2(edge.alongY, edge.alongX)
  let entry = Infinity
  for (let run = 0; opacityOf(edge, Math.max(run - entry, 0)) > FAINT; run++) {
    const x = Math.round(pose.x)
    const y = Math.round(pose.y)
    if (x < 0 || y < 0 || x >= width || y >= height) break
    const known = data[y * width + x]
    if (known === -Infinity && (path.length > 0 || knownPixelAt(view, y * width + x) < 0)) {
      if (!canBeSeen(visibility, x, y, surface, layerStep)) break
      // The rim may cross the stroke at a slant.
      if (path.length === 0) path.push({ ...moved(pose, -2, 0), distance: 0 }, { ...moved(pose, -1, 0), distance: 0 })
      entry = Math.min(entry, run)
      path.push({ ...pose, distance: run - entry })
    } else if (path.length > 0 ? known < surface + layerStep : run > LONGEST_APPROACH * edge.spacing) break
    angle += edge.curvature * Math.exp(-run / edge.length)
    pose = moved({ x: pose.x, y: pose.y, alongX: Math.cos(angle), alongY: Math.sin(angle) }, 1, 0)
  }
  return path
}

/** Lays the cross-section over one pixel of the path. Where strokes overlap, the surer and more central prevails. */
function draw(edge: Edge, step: Step, { view, slots }: Holes, { strokes, cover }: Strokes): void {
  const { width, height, data } = view.disparity
  const { section, spacing } = edge
  const opacity = opacityOf(edge, step.distance)
  // Points this close together miss no pixel at any angle.
  for (let along = 0; along < 1; along += 0.5) {
    for (let across = -HALF_SECTION * spacing; across <= HALF_SECTION * spacing; across += 0.66) {
      const x = Math.round(step.x + along * step.alongX - across * step.alongY)
      const y = Math.round(step.y + along * step.alongY + across * step.alongX)
      if (x < 0 || y < 0 || x >= width || y >= height || data[y * width + x] !== -Infinity) continue
      const offset = ((y - step.y) * step.alongX - (x - step.x) * step.alongY) / spacing
      const place = Math.min(Math.max(offset + HALF_SECTION, 0), 2 * HALF_SECTION - 1e-3)
      const slot = slots[y * width + x]
      const at = slot * Stroke.Channels
      const weight = (opacity * opacity * (HALF_SECTION + 0.5 - Math.abs(place - HALF_SECTION))) / (step.distance + 4)
      const share = weight / (strokes[at + Stroke.Weight] += weight)
      for (let channel = 0, from = (place | 0) * SAMPLE; channel < 3; channel++, from++) {
        const level = section[from] + (place - (place | 0)) * (section[from + SAMPLE] - section[from])
        strokes[at + channel] += share * (level - strokes[at + channel])
      }
      if (opacity <= cover[slot]) continue
      cover[slot] = opacity
      strokes[at + Stroke.Disparity] = section[Math.round(place) * SAMPLE + 3]
    }
  }
}

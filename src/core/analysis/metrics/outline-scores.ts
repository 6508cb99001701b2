// Fray and sparkle: a view's blemishes, held against those of the eye that was filmed.
import { transformPoint, type Matrix4 } from '../../base/geometry/matrix4'
import { MARKED } from '../../base/picture/mask'
import type { BytePlane, FloatPlane, Picture } from '../../base/picture/plane'
import { countOf } from '../../base/picture/runs'
import { PixelState, type WarpedView } from '../../base/picture/view'
import { blemishesOf, outlineBand, type Blemishes, type Marks } from './blemishes'
import { outlineScore, type OutlineScore } from './scores'
import { WeightGrid } from './weight-grid'

/** A real second camera has up to twice the source's blemishes, so only what goes beyond that makes a spot. */
const ALLOWANCE = 2
/** Sparkle is the less sure sign, since the flow also fails on fast limbs and on whatever they uncover. */
const SPARKLE_WEIGHT = 0.5
/** A speck with this many pixels of hole to each side is more likely the fill's texture than a crumb. */
const CORE_MARGIN = 4

/** What a view was made from. */
export interface Provenance {
  readonly warped: WarpedView
  readonly sourceBlemishes: Blemishes
  readonly sourceDisparity: FloatPlane
  readonly virtualFromSource: Matrix4
}

export interface Judged {
  readonly score: OutlineScore
  /** The view's levels, with the source's allowed where the warp takes them. */
  readonly excess: WeightGrid
}

/** Neither is given where the view has no outline. */
export function judgeOutlines(
  view: Picture,
  before: Picture | undefined,
  provenance: Provenance,
): { fray?: Judged; sparkle?: Judged } {
  const source = provenance.sourceBlemishes
  const band = outlineBand(provenance.warped)
  const pixels = countOf(band, MARKED)
  if (pixels === 0) return {}
  const own = blemishesOf(view, before, band)
  const ground = { ...provenance, band, pixels }
  const { data: state } = provenance.warped.state
  const isInCore = (index: number): boolean =>
    [-CORE_MARGIN, 0, CORE_MARGIN].every((offset) => state[index + offset] === PixelState.Hole)
  const fray = judged(own.specks, source.specks, ground, 1, isInCore)
  if (!own.unexplained || !source.unexplained) return { fray }
  return { fray, sparkle: judged(own.unexplained, source.unexplained, ground, SPARKLE_WEIGHT) }
}

/** Those of the source count that the warp takes into the view's band, so that both counts are of one part of the scene. */
function judged(
  own: Marks,
  source: Marks,
  { band, pixels, sourceDisparity, virtualFromSource }: Provenance & { band: BytePlane; pixels: number },
  weight: number,
  isExcused?: (index: number) => boolean,
): Judged {
  const { width, height, data: disparities } = sourceDisparity
  const excess = new WeightGrid(sourceDisparity)
  own.indices.forEach((index, at) => {
    if (!isExcused?.(index)) excess.add(index % width, Math.floor(index / width), weight * own.levels[at])
  })
  let inSource = 0
  source.indices.forEach((index, at) => {
    const there = transformPoint(virtualFromSource, index % width, Math.floor(index / width), disparities[index])
    const [x, y] = [Math.round(there[0]), Math.round(there[1])]
    if (!(x >= 0 && x < width && y >= 0 && y < height && band.data[y * width + x])) return
    inSource++
    excess.allow(x, y, ALLOWANCE * weight * source.levels[at])
  })
  return { score: outlineScore({ pixels, inView: own.indices.length, inSource }), excess }
}

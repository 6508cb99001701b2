import type { BytePlane, Picture } from '../../base/picture/plane'
import { Origin, PixelState, type FilledView } from '../../base/picture/view'
import { scoped } from '../../base/runtime/heap'
import { exposedDoubt } from './exposed-doubt'
import { SSIM_RADIUS, changeMap, squaredErrorMap, ssimMap } from './maps'
import { judgeOutlines, type Provenance } from './outline-scores'
import { frameRegion, heaviestSpot, meanOver, regionWhere, type Region } from './regions'
import { regionScores, type FrameScores, type RegionScores } from './scores'
import { WeightGrid } from './weight-grid'

/** Real background that is a little out of place does less harm than a wrong guess. */
const DOUBT_OF_SEEN = 0.5

/** Pictures of one size. */
export interface ScoredPictures {
  readonly view: Picture
  readonly truth?: Picture
  /** The frame before, if it is of the same shot. */
  readonly viewBefore?: Picture
  readonly truthBefore?: Picture
  /** `PixelState.Hole` marks the holes. */
  readonly holes?: BytePlane
  /** Where the view's pixels came from. */
  readonly fill?: Fill
  /** Without it there is no depth, and so no fray or sparkle. */
  readonly provenance?: Provenance
}

type Fill = Pick<FilledView, 'state' | 'origins'>

export function scoreFrame(frame: number, pictures: ScoredPictures): FrameScores {
  const { view, truth, viewBefore, truthBefore, fill } = pictures
  return scoped((): FrameScores => {
    const change = viewBefore && changeMap(viewBefore, view)
    const trueChange = truthBefore && truth && changeMap(truthBefore, truth)
    const error = truth && squaredErrorMap(view, truth)
    const similarity = truth && ssimMap(view, truth)
    const scoresOver = (region: Region, ssimRegion: Region): RegionScores => {
      const meanSquare = meanOver(error, region)
      return regionScores({
        pixels: region.pixels,
        flicker: meanOver(change, region),
        truthFlicker: meanOver(trueChange, region),
        meanSquaredError: meanSquare === null ? null : meanSquare / 3,
        ssim: meanOver(similarity, ssimRegion),
      })
    }
    const holes = pictures.holes ? regionWhere(pictures.holes, PixelState.Hole) : { runs: [], pixels: 0 }
    const excessChange = (index: number): number => Math.max(change!.data[index] - (trueChange?.data[index] ?? 0), 0)
    return {
      frame,
      whole: scoresOver(frameRegion(view), frameRegion(view, SSIM_RADIUS)),
      holes: scoresOver(holes, holes),
      holeShare: holes.pixels / (view.width * view.height),
      flickerSpot: change ? heaviestSpot(view, holes, excessChange) : null,
      errorSpot: error ? heaviestSpot(view, holes, (index: number): number => error.data[index]) : null,
      ...(fill && holes.pixels > 0 ? fillScores(fill, holes) : { seenShare: null, confidence: null, doubtSpot: null }),
      ...outlineScores(pictures, holes),
    }
  })
}

function outlineScores(
  { view, viewBefore, fill, provenance }: ScoredPictures,
  holes: Region,
): Pick<FrameScores, 'fray' | 'sparkle' | 'fraySpot' | 'sparkleSpot' | 'checkSpot'> {
  const { fray, sparkle } = provenance ? judgeOutlines(view, viewBefore, provenance) : {}
  const doubt = fill && provenance && exposedDoubt(view, provenance.warped, holes, (index) => doubtAt(fill, index))
  const grids = [fray?.excess, sparkle?.excess, doubt].filter((grid) => grid !== undefined)
  return {
    fray: fray?.score ?? null,
    sparkle: sparkle?.score ?? null,
    fraySpot: fray ? WeightGrid.heaviestSpot(fray.excess) : null,
    sparkleSpot: sparkle ? WeightGrid.heaviestSpot(sparkle.excess) : null,
    checkSpot: grids.length > 0 ? WeightGrid.heaviestSpot(...grids) : null,
  }
}

/** A method that warps for itself may cover some of the common holes from this very frame. Those have no origin. */
function confidenceAt({ state, origins }: Fill, index: number): number {
  return state.data[index] === PixelState.Warped ? 1 : origins.data[index * Origin.Channels + Origin.Confidence] / 255
}

function doubtAt(fill: Fill, index: number): number {
  return (1 - confidenceAt(fill, index)) * (fill.state.data[index] === PixelState.Invented ? 1 : DOUBT_OF_SEEN)
}

function fillScores(fill: Fill, holes: Region): Pick<FrameScores, 'seenShare' | 'confidence' | 'doubtSpot'> {
  let [seen, confidence] = [0, 0]
  for (const [start, end] of holes.runs) {
    for (let index = start; index < end; index++) {
      if (fill.state.data[index] !== PixelState.Invented) seen++
      confidence += confidenceAt(fill, index)
    }
  }
  return {
    seenShare: seen / holes.pixels,
    confidence: confidence / holes.pixels,
    doubtSpot: heaviestSpot(fill.state, holes, (index) => doubtAt(fill, index)),
  }
}

import type { BytePlane, Picture } from '../../base/picture/plane'
import { Origin, PixelState, type FilledView } from '../../base/picture/view'
import { scoped } from '../../base/runtime/heap'
import { SSIM_RADIUS, changeMap, squaredErrorMap, ssimMap } from './maps'
import { frameRegion, heaviestSpot, meanOver, regionWhere, type Region } from './regions'
import { regionScores, type FrameScores, type RegionScores } from './scores'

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
  readonly fill?: Pick<FilledView, 'state' | 'origins'>
}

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
      ...(fill && holes.pixels > 0 ? provenance(fill, holes) : { seenShare: null, confidence: null, doubtSpot: null }),
    }
  })
}

function provenance(
  { state, origins }: NonNullable<ScoredPictures['fill']>,
  holes: Region,
): Pick<FrameScores, 'seenShare' | 'confidence' | 'doubtSpot'> {
  // A method that warps for itself may cover some of the common holes from this very frame. Those have no origin.
  const confidenceAt = (index: number): number =>
    state.data[index] === PixelState.Warped ? 1 : origins.data[index * Origin.Channels + Origin.Confidence] / 255
  const doubtAt = (index: number): number =>
    (1 - confidenceAt(index)) * (state.data[index] === PixelState.Invented ? 1 : DOUBT_OF_SEEN)
  let [seen, confidence] = [0, 0]
  for (const [start, end] of holes.runs) {
    for (let index = start; index < end; index++) {
      if (state.data[index] !== PixelState.Invented) seen++
      confidence += confidenceAt(index)
    }
  }
  return {
    seenShare: seen / holes.pixels,
    confidence: confidence / holes.pixels,
    doubtSpot: heaviestSpot(state, holes, doubtAt),
  }
}

import { frameOfPlace, indexOfPlace, NO_PLACE, PatchField, placeOf } from '../../../vision/patches/patch-match'
import type { VotingPatches } from '../../../vision/patches/voting'
import { createPlane, type FloatPlane, type Plane } from '../../../base/picture/plane'
import { allocateFrom } from '../../../base/runtime/heap'
import { kernels, type Pointer } from '../../../base/runtime/kernels'
import { structs, tableOf, type Pairs } from '../../../base/runtime/structs'
import type { EyeVolume } from './level'
import { PATCH_RADIUS, PATCH_SPACING } from './problem'

/** σ² of Equation 7, in pixels. */
const DEPTH_SPREAD = 2.5
/** The weighting kernel in 64ths, for each half pixel. */
export const DEPTH_KERNEL = Array.from({ length: 16 }, (_: unknown, halves: number): number =>
  Math.round(64 * Math.exp(-halves / 2 / DEPTH_SPREAD)),
)

function describePairs({ eyes: targets }: EyeVolume, { eyes: sources }: EyeVolume): Pointer<Pairs> {
  return structs.Pairs({
    kernel: allocateFrom(Uint8Array, DEPTH_KERNEL),
    reliefs: tableOf(targets.map((eye) => eye.relief)),
    mates: tableOf(targets.map((eye) => eye.mates)),
    fractions: tableOf(targets.map((eye) => eye.fractions)),
    sourceReliefs: tableOf(sources.map((eye) => eye.relief)),
    sourceMates: tableOf(sources.map((eye) => eye.mates)),
    sourceFractions: tableOf(sources.map((eye) => eye.fractions)),
  })
}

/** A match at distance d counts 1 / (1 + d * `strictness`)². */
function trustIn(distance: number, strictness: number): number {
  return 1 / (1 + distance * strictness) ** 2
}

/** The completion's field, with a patch that both eyes see searched together with its mate. Make it inside `scoped`. */
export class PairedField extends PatchField {
  constructor(
    override readonly target: EyeVolume,
    override readonly source: EyeVolume,
    seed: number,
  ) {
    const search = { spacing: PATCH_SPACING, seed, pairs: describePairs(target, source) }
    super(target, source, { radius: PATCH_RADIUS, reach: 0 }, search)
  }

  /** The votes of a field from the target to the source. */
  coherence(strictness: number): VotingPatches {
    const { matches, distances } = this
    const shifts = matches.map((size: Plane<Int32Array>): FloatPlane => createPlane(Float32Array, size, 0))
    if (matches.length > 1) kernels.matchMates({ field: this.struct, shifts: shifts[1] })
    const weights = matches.map((plane: Plane<Int32Array>, eye: number): FloatPlane => {
      const trust = createPlane(Float32Array, plane)
      for (let index = 0; index < plane.data.length; index++)
        if (plane.data[index] !== NO_PLACE) trust.data[index] = trustIn(distances[eye].data[index], strictness)
      return trust
    })
    return { matches, weights, shifts }
  }

  /** The votes of a field from the source to the target. Of patches that chose one place, the heaviest speaks for all. */
  completeness(strictness: number, weight: number): VotingPatches {
    const { target: askers, source: chosen } = this
    const matches = chosen.frames.map((size: Plane<Uint32Array>): Plane<Int32Array> =>
      createPlane(Int32Array, size, NO_PLACE),
    )
    const weights = chosen.frames.map((size: Plane<Uint32Array>): FloatPlane => createPlane(Float32Array, size, 0))
    const cast = (asker: number, place: number, trust: number): void => {
      const [eye, index] = [frameOfPlace(place), indexOfPlace(place)]
      if (trust > weights[eye].data[index]) matches[eye].data[index] = asker
      weights[eye].data[index] += trust
    }
    for (const [eye, { data }] of this.matches.entries()) {
      for (let index = 0; index < data.length; index++) {
        const place = data[index]
        if (place === NO_PLACE) continue
        const trust = weight * trustIn(this.distances[eye].data[index], strictness)
        cast(placeOf(index, eye), place, trust)
        const mate = askers.eyes[eye].mates.data[index]
        const chosenMate = chosen.eyes[frameOfPlace(place)].mates.data[indexOfPlace(place)]
        if (mate !== NO_PLACE && chosenMate !== NO_PLACE) cast(mate, chosenMate, trust)
      }
    }
    return { matches, weights }
  }
}

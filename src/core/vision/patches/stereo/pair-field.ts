import type { Matrix4 } from '../../../base/geometry/matrix4'
import { MARKED } from '../../../base/picture/mask'
import { PatchRole, rolesAroundHoles } from '../patch-roles'
import type { LabPicture } from '../../../base/picture/lab'
import { createPlane, type BytePlane, type FloatPlane, type Plane } from '../../../base/picture/plane'
import { allocateIndicesOf, forEachRun } from '../../../base/picture/runs'
import { throwIfCancelled } from '../../../base/runtime/cancellation'
import { scoped } from '../../../base/runtime/heap'
import { kernels, pointerTo, type Pointer } from '../../../base/runtime/kernels'
import { structs, tableOf, type Pair } from '../../../base/runtime/structs'
import { firstSourceIn, frameOfPlace, indexOfPlace, PatchField, type PatchVolume } from '../patch-match'
import { similarityWeights, voteInPlace } from '../voting'
import { slopeBox, type LevelEye } from './level'
import type { CompletionOptions } from './options'
import { scanOrderOf, type ScanOrder } from './scan-order'

/** λic and ε of Eq. 5. */
const [INCONSISTENCY_WEIGHT, TOLERATED_INCONSISTENCY] = [0.2, 3]
/** A patch's vote counts this many times less for each pixel that it lies inside the hole. */
const INSET_FALLOFF = 1.15
const DEEPEST_INSET = 100

export function volumeOf(eyes: readonly LevelEye[], radius: number): PatchVolume {
  const roles = eyes.map(({ holes, barred }: LevelEye): BytePlane => {
    const own = rolesAroundHoles([holes], radius)
    scoped((): void =>
      forEachRun(rolesAroundHoles([barred], radius), PatchRole.Target, (start: number, end: number): void => {
        for (let at = start; at < end; at++) if (own.data[at] === PatchRole.Source) own.data[at] = PatchRole.None
      }),
    )
    return own
  })
  return { frames: eyes.map(({ pixels }: LevelEye): LabPicture => pixels), roles }
}

/** The matches of the patches over the holes of one or two eyes, and the depth shift of each. Make it inside `scoped`. */
export class PairField {
  readonly field: PatchField
  readonly order: ScanOrder
  /** Each eye's hole pixels. */
  readonly holes: readonly Int32Array[]
  private readonly slopes: readonly Plane<Uint32Array>[]
  private readonly shifts: readonly FloatPlane[]
  private readonly struct: Pointer<Pair>
  private sweeps = 0

  /** `scale` is this level's size over the picture's. */
  constructor(
    readonly eyes: readonly LevelEye[],
    volume: PatchVolume,
    secondFromFirst: Matrix4,
    scale: number,
    private readonly options: CompletionOptions,
  ) {
    const shape = { radius: options.patchRadius, reach: 0 }
    const { width, height } = eyes[0].pixels
    const masks = eyes.map(({ holes }: LevelEye): BytePlane => holes)
    this.field = new PatchField(volume, volume, shape)
    this.order = scanOrderOf(masks, volume.roles, shape.radius)
    this.holes = masks.map((mask: BytePlane): Int32Array => allocateIndicesOf(mask, MARKED))
    this.shifts = masks.map((size: BytePlane): FloatPlane => createPlane(Float32Array, size))
    this.slopes = eyes.map(({ disparity }: LevelEye): Plane<Uint32Array> => {
      const slopes = createPlane(Uint32Array, disparity)
      kernels.measureSlopes({ disparity, left: 0, top: 0, right: width, bottom: height, slopes })
      return slopes
    })
    const slopeVolume = { frames: this.slopes, roles: volume.roles }
    const disparities = eyes.map(({ disparity }: LevelEye): FloatPlane => disparity)
    this.struct = structs.Pair({
      colours: this.field.struct,
      slopes: new PatchField(slopeVolume, slopeVolume, shape).struct,
      disparities: tableOf(disparities),
      turns: tableOf(this.order.turns),
      shifts: tableOf(this.shifts),
      perDisparity: secondFromFirst[2],
      offset: secondFromFirst[3] * scale,
      gradientWeight: options.gradientWeight,
      stereoWeight: options.stereoWeight,
      inconsistencyWeight: INCONSISTENCY_WEIGHT,
      toleratedInconsistency: Math.max(TOLERATED_INCONSISTENCY * scale, 1),
    })
  }

  /** Starts from the solution at half the size. */
  inherit(coarse: PairField): void {
    const [{ width }, { width: coarseWidth }] = [this.shifts[0], coarse.shifts[0]]
    const parentOf = (index: number): number => ((index / width) >> 1) * coarseWidth + ((index % width) >> 1)
    this.field.inherit(coarse.field)
    for (const place of this.order.places) {
      const [eye, index] = [frameOfPlace(place), indexOfPlace(place)]
      this.shifts[eye].data[index] = 2 * coarse.shifts[eye].data[parentOf(index)]
    }
    for (const [eye, { disparity }] of this.eyes.entries())
      for (const index of this.holes[eye]) disparity.data[index] = 2 * coarse.eyes[eye].disparity.data[parentOf(index)]
  }

  /** Steps 4 to 8 of the paper's Algorithm 1, but for the votes. */
  sweep(searchRadius: number): void {
    const { places } = this.order
    for (const [at, eye] of this.eyes.entries())
      kernels.measureSlopes({ disparity: eye.disparity, ...slopeBox(eye), slopes: this.slopes[at] })
    const salt = this.options.seed * 64 + this.sweeps++
    const fallback = firstSourceIn(this.field.source)
    for (let first = 0, batch = 8192; first < places.length; first += batch) {
      throwIfCancelled()
      const count = Math.min(batch, places.length - first)
      kernels.stereoSweep({ pair: this.struct, order: pointerTo(places, first), count, searchRadius, salt, fallback })
    }
  }

  /** How much each patch's vote counts. */
  weights(): FloatPlane[] {
    const weights = similarityWeights(this.field)
    for (const [eye, { data }] of this.order.insets.entries()) {
      for (const index of this.holes[eye])
        weights[eye].data[index] *= Math.exp(-Math.log(INSET_FALLOFF) * Math.min(data[index], DEEPEST_INSET))
    }
    return weights
  }

  voteColours(weights: readonly FloatPlane[]): void {
    voteInPlace(this.field, weights, this.holes)
  }

  voteDisparities(weights: readonly FloatPlane[]): void {
    for (const [eye, holes] of this.holes.entries())
      kernels.voteDisparity({ pair: this.struct, eye, pixels: holes, count: holes.length, weights: weights[eye] })
  }
}

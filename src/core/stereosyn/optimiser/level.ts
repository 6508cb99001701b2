// The source and the target at one size of the pyramid, in the form that the kernels read.
import { PatchRole, rolesAroundHoles } from '../../patches/patch-roles'
import { emptyMask } from '../../masks/mask'
import { labOf, type LabPicture } from '../../picture/lab'
import {
  address,
  clonePlane,
  createPlane,
  type BytePlane,
  type FloatPlane,
  type Picture,
  type Plane,
  type Size,
} from '../../picture/plane'
import { resizedTo8Bits } from '../../picture/resize'
import { allocate, scoped } from '../../runtime/heap'
import { resampledDisparity, shrunkMask } from '../resample'
import { PATCH_RADIUS, type Problem, type SourceEye, type TargetEye } from './problem'
import { ALONE, seenAlone, visibilityBetween, type Visibility } from './visibility'

/** Bits, as in kernels/pair-synthesis.ts: a patch may be a match, and it needs one. */
export const Role = { Offers: 1, Asks: 2 } as const

export interface LevelEye extends Size, Visibility {
  readonly picture: Picture
  /** The depth that patches are compared by, in this level's pixels. */
  readonly depth: FloatPlane
  /** In a target the free pixels, in a source the barred ones. */
  readonly marked: BytePlane
  readonly roles: BytePlane
  /** These two follow `picture` and `depth` through `refresh`. */
  readonly lab: LabPicture
  readonly relief: Plane<Int16Array>
  /** Where the kernels find the eye. */
  readonly words: Uint32Array
}

export interface Level {
  readonly source: readonly LevelEye[]
  readonly target: readonly LevelEye[]
  /** The first guess of each target eye. */
  readonly guides: readonly Picture[]
  /** Brings what the search compares up to date. */
  refresh(eye: LevelEye): void
}

export function sizeAt({ width, height }: Size, halvings: number): Size {
  return { width: Math.ceil(width / 2 ** halvings), height: Math.ceil(height / 2 ** halvings) }
}

export function levelOf({ source, target, side, layering = 0 }: Problem, halvings: number): Level {
  const shrunk = (picture: Picture): Picture =>
    halvings ? resizedTo8Bits(picture, sizeAt(picture, halvings)) : picture
  const scaled = (plane: FloatPlane): FloatPlane => resampledDisparity(plane, sizeAt(plane, halvings), 2 ** -halvings)
  const marks = (mask: BytePlane): BytePlane => shrunkMask(mask, sizeAt(mask, halvings))
  const visibility = (planes: readonly FloatPlane[], eye: number, towards: number): Visibility =>
    planes.length > 1 ? visibilityBetween(planes[eye], planes[1 - eye], eye ? -towards : towards) : seenAlone(planes[0])

  const sources = target.map((_: TargetEye, eye: number): SourceEye => source[eye] ?? source[0])
  const sourceDisparities = sources.map(({ disparity }: SourceEye): FloatPlane => scaled(disparity))
  const targetDisparities = target.map(({ disparity }: TargetEye): FloatPlane => scaled(disparity))
  const guides = target.map(({ picture }: TargetEye): Picture => shrunk(picture))
  const level = {
    guides,
    source: sources.map(({ picture, relief, barred }: SourceEye, eye: number): LevelEye =>
      levelEye(
        shrunk(picture),
        relief ? scaled(relief) : sourceDisparities[eye],
        barred ? marks(barred) : emptyMask(sourceDisparities[eye]),
        visibility(sourceDisparities, eye, source.length > 1 ? side : 0),
      ),
    ),
    target: target.map(({ free }: TargetEye, eye: number): LevelEye =>
      levelEye(clonePlane(guides[eye]), targetDisparities[eye], marks(free), visibility(targetDisparities, eye, side)),
    ),
    refresh: refresher(sources[0].relief ?? sources[0].disparity, layering, halvings),
  }
  assignRoles(level.source, PatchRole.Source, false)
  assignRoles(level.target, PatchRole.Target, true)
  for (const eyes of [level.source, level.target]) {
    for (const [at, eye] of eyes.entries()) {
      describeEye(eye, eyes[1 - at] ?? eye)
      level.refresh(eye)
    }
  }
  return level
}

function levelEye(picture: Picture, depth: FloatPlane, marked: BytePlane, visibility: Visibility): LevelEye {
  const { width, height } = picture
  const [lab, relief] = [createPlane(Uint32Array, picture), createPlane(Int16Array, picture)]
  const roles = rolesAroundHoles([marked], PATCH_RADIUS)
  return { width, height, picture, depth, marked, ...visibility, roles, lab, relief, words: allocate(Uint32Array, 9) }
}

function describeEye(eye: LevelEye, other: LevelEye): void {
  const planes = [eye.lab, eye.relief, eye.mates, eye.fractions, eye.roles, eye.picture]
  eye.words.set([eye.width, eye.height, ...planes.map(address), other.words.byteOffset])
}

/** Turns `PatchRole`s into `Role`s. A pair is searched from the first eye, so the second asks only where it is alone. */
function assignRoles([first, second]: readonly LevelEye[], active: number, isTarget: boolean): void {
  for (const eye of second ? [first, second] : [first]) {
    const [roles, mates] = [eye.roles.data, eye.mates.data]
    for (let index = 0; index < roles.length; index++) {
      if (roles[index] === PatchRole.None) continue
      const [isActive, mate] = [roles[index] === active, mates[index]]
      const asks =
        eye === first
          ? isActive || (isTarget && mate !== ALONE && second.roles.data[mate] === active)
          : isActive && mate === ALONE
      roles[index] = (isActive || isTarget ? Role.Offers : 0) | (asks ? Role.Asks : 0)
    }
  }
}

/** Absolute disparity goes into Lab's fourth byte, squeezed if the source's range would not fit. */
function refresher({ data }: FloatPlane, layering: number, halvings: number): Level['refresh'] {
  let [far, near] = [Infinity, -Infinity]
  for (let index = 0; index < data.length; index += 7) {
    far = Math.min(far, data[index])
    near = Math.max(near, data[index])
  }
  const gain = Math.min(layering, 255 / (near - far || 1))
  const [perPixel, lift] = [gain * 2 ** halvings, 128 - (gain * (far + near)) / 2]
  return ({ picture, depth, lab, relief }: LevelEye): void =>
    scoped((): void => {
      const layers = createPlane(Uint8Array, depth)
      for (let index = 0; index < depth.data.length; index++) {
        relief.data[index] = Math.round(4 * depth.data[index])
        layers.data[index] = Math.min(Math.max(perPixel * depth.data[index] + lift, 0), 255)
      }
      lab.data.set(labOf(picture, layers).data)
    })
}

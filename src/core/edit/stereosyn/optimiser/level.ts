// The source and the target at one size of the pyramid, in the form that the search reads.
import { indexOfPlace, NO_PLACE, type PatchVolume } from '../../../vision/patches/patch-match'
import { emptyMask } from '../../../base/picture/mask'
import { PatchRole, rolesAroundHoles } from '../../../vision/patches/patch-roles'
import { labOf, type LabPicture } from '../../../base/picture/lab'
import {
  clonePlane,
  createPlane,
  type BytePlane,
  type FloatPlane,
  type Picture,
  type Plane,
  type Size,
} from '../../../base/picture/plane'
import { resizedTo8Bits } from '../../../base/picture/resize'
import { scoped } from '../../../base/runtime/heap'
import { resampledDisparity, shrunkMask } from '../../../base/picture/resample'
import { PATCH_RADIUS, PATCH_SPACING, type Problem, type SourceEye, type TargetEye } from './problem'
import { seenAlone, visibilityBetween, type Visibility } from './visibility'

export interface LevelEye extends Visibility {
  readonly picture: Picture
  /** The depth that patches are compared by, in this level's pixels. */
  readonly depth: FloatPlane
  /** In a target the free pixels, in a source the barred ones. */
  readonly marked: BytePlane
  /** These two follow `picture` and `depth` through `refresh`. */
  readonly lab: LabPicture
  readonly relief: Plane<Int16Array>
}

/** Eyes with a role for each patch. */
export interface EyeVolume extends PatchVolume {
  readonly eyes: readonly LevelEye[]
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
  const visibility = (planes: readonly FloatPlane[], eye: number): Visibility => {
    if (target.length === 1) return seenAlone(planes[0])
    // A lone source stands for both eyes, so each of its pixels is its own mate.
    if (planes.length === 1) return visibilityBetween(planes[0], planes[0], 0, 0)
    return visibilityBetween(planes[eye], planes[1 - eye], eye ? -side : side, 1 - eye)
  }

  const sourceDisparities = source.map(({ disparity }: SourceEye): FloatPlane => scaled(disparity))
  const targetDisparities = target.map(({ disparity }: TargetEye): FloatPlane => scaled(disparity))
  const guides = target.map(({ picture }: TargetEye): Picture => shrunk(picture))
  const level = {
    guides,
    source: source.map(({ picture, relief, barred }: SourceEye, eye: number): LevelEye =>
      levelEye(
        shrunk(picture),
        relief ? scaled(relief) : sourceDisparities[eye],
        barred ? marks(barred) : emptyMask(sourceDisparities[eye]),
        visibility(sourceDisparities, eye),
      ),
    ),
    target: target.map(({ free }: TargetEye, eye: number): LevelEye =>
      levelEye(clonePlane(guides[eye]), targetDisparities[eye], marks(free), visibility(targetDisparities, eye)),
    ),
    refresh: refresher(source[0].relief ?? source[0].disparity, layering, halvings),
  }
  for (const eye of [...level.source, ...level.target]) level.refresh(eye)
  return level
}

function levelEye(picture: Picture, depth: FloatPlane, marked: BytePlane, visibility: Visibility): LevelEye {
  const [lab, relief] = [createPlane(Uint32Array, picture), createPlane(Int16Array, picture)]
  return { picture, depth, marked, ...visibility, lab, relief }
}

function volumeOf(eyes: readonly LevelEye[], marks: (eye: LevelEye) => BytePlane): EyeVolume {
  return {
    eyes,
    frames: eyes.map(({ lab }: LevelEye): LabPicture => lab),
    roles: eyes.map((eye: LevelEye): BytePlane => rolesAroundHoles([marks(eye)], PATCH_RADIUS)),
  }
}

/** The patches that may be matches: a source's that touch nothing barred, or all of a target's. */
export function offering(eyes: readonly LevelEye[], isTarget: boolean): EyeVolume {
  return volumeOf(eyes, ({ marked }: LevelEye): BytePlane => (isTarget ? emptyMask(marked) : marked))
}

/**
 * The patches that need a match: a target's that touch something free in either eye, or all that a source offers.
 * A pair is searched from the first eye, so the second asks only where it is alone.
 */
export function asking(eyes: readonly LevelEye[], isTarget: boolean): EyeVolume {
  const volume = volumeOf(eyes, ({ marked }: LevelEye): BytePlane => marked)
  const active = isTarget ? PatchRole.Target : PatchRole.Source
  const stands = (at: number, length: number): boolean =>
    (at - PATCH_RADIUS) % PATCH_SPACING === 0 || at === length - 1 - PATCH_RADIUS
  for (const [eye, { width, height, data: roles }] of volume.roles.entries()) {
    const mates = eyes[eye].mates.data
    for (let y = 0, index = 0; y < height; y++) {
      for (let x = 0; x < width; x++, index++) {
        let asks = roles[index] !== PatchRole.None && stands(y, height) && stands(x, width)
        if (asks && eye === 1) asks = roles[index] === active && mates[index] === NO_PLACE
        else if (asks && roles[index] !== active)
          asks = isTarget && mates[index] !== NO_PLACE && volume.roles[1].data[indexOfPlace(mates[index])] === active
        roles[index] = asks ? PatchRole.Target : PatchRole.None
      }
    }
  }
  return volume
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

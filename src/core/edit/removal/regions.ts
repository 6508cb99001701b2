// What a removal covers in each eye of a frame.
import type { Eye, Stroke } from '../../../contract/strokes'
import { invert, type Matrix4 } from '../../base/geometry/matrix4'
import {
  emptyMask,
  fillMarked,
  MARKED,
  maskOf,
  packMask,
  softened,
  unpackMask,
  type PackedMask,
} from '../../base/picture/mask'
import type { BytePlane } from '../../base/picture/plane'
import type { SourceView } from '../../base/picture/view'
import { sourceStage } from '../../depth/source-stage'
import type { ViewScene } from '../../graph/footage'
import { defineStage, type Gathering, type Stage, type StageCall } from '../../graph/stage'
import { carryMask } from '../../vision/masks/carry-mask'
import { paintStrokes } from '../../vision/masks/draw-strokes'
import { eyesOf, type EditCall } from '../edit'
import { isBlank, markedFrame, type Marking } from '../marking'
import { RegionCode } from '../region-codes'
import { REGIONS, type Region, type RemovalSettings } from './settings'

export type RemovalCall = EditCall<RemovalSettings>

/** From the eye to the other one. */
export function acrossFrom({ geometry }: ViewScene, eye: number): Matrix4 {
  return eye === 0 ? geometry.virtualFromSource : invert(geometry.virtualFromSource)
}

function markingsOf({ settings, tracks, eyes }: RemovalCall, region: Region): Marking[] {
  return eyes.map((eye: Eye, at: number): Marking => ({
    strokes: settings.strokes.filter((stroke: Stroke): boolean => stroke.eye === eye && stroke.region === region),
    matte: tracks[`${region}-${eye}`] ?? (at === 0 ? tracks[region] : undefined) ?? null,
    isTracked: settings.follow,
  }))
}

type Marked = [masks: PackedMask[], views: SourceView[]]

/** Each eye gets what is marked in the other too, unless both have a matte. Its own strokes have the last word. */
const pairMaskStage: Stage<Marking[], PackedMask[]> = defineStage({
  name: 'remove.masks',
  gather(gathering: Gathering<Marking[]>): Promise<Marked> {
    const { frame, parameters } = gathering
    const eyes = eyesOf(gathering)
    const carries = eyes.length > 1 && parameters.some(({ matte }: Marking): boolean => matte === null)
    return Promise.all([
      Promise.all(
        eyes.map((eye: Gathering<unknown>, at: number): Promise<PackedMask> => markedFrame(eye, frame, parameters[at])),
      ),
      Promise.all(
        (carries ? eyes : []).map(({ get }: Gathering<unknown>): Promise<SourceView> => get(sourceStage, frame, null)),
      ),
    ])
  },
  compute: ([masks, views]: Marked, { scene, frame, parameters }: StageCall<Marking[]>): PackedMask[] =>
    masks.map((own: PackedMask, eye: number): PackedMask => {
      const other = 1 - eye
      if (views.length === 0 || masks[other].runs.length === 0) return own
      const mask = carryMask(
        unpackMask(masks[other]),
        views[other].disparity,
        views[eye].disparity,
        acrossFrom(scene, other),
      )
      fillMarked(mask, unpackMask(own), MARKED)
      paintStrokes(
        mask,
        parameters[eye].strokes.filter((stroke: Stroke): boolean => stroke.frame === frame),
      )
      return packMask(mask)
    }),
})

/** One for each eye; none if the region is not used. */
export async function regionAt(
  { parameters, get }: Gathering<RemovalCall>,
  frame: number,
  region: Region,
  keepUntil = frame,
): Promise<PackedMask[]> {
  const markings = markingsOf(parameters, region)
  return markings.every(isBlank) ? [] : get(pairMaskStage, frame, markings, keepUntil)
}

export type Regions = Record<Region, PackedMask[]>

export async function gatherRegions(gathering: Gathering<RemovalCall>): Promise<Regions> {
  const [mask, take, avoid] = await Promise.all(
    REGIONS.map((region: Region): Promise<PackedMask[]> => regionAt(gathering, gathering.frame, region)),
  )
  return { mask, take, avoid }
}

/** How much of each pixel is replaced, from 0 to 255. */
export function coverageOf(mask: PackedMask, { grow, feather }: RemovalSettings): BytePlane {
  return softened(unpackMask(mask), grow, feather)
}

export const regionsStage: Stage<RemovalCall, BytePlane[]> = defineStage({
  name: 'remove.regions',
  gather: gatherRegions,
  compute: ({ mask, take, avoid }: Regions, { scene, parameters }: StageCall<RemovalCall>): BytePlane[] =>
    parameters.eyes.map((_: Eye, eye: number): BytePlane => {
      const codes = emptyMask(scene)
      if (take[eye]) fillMarked(codes, unpackMask(take[eye]), RegionCode.Take)
      if (avoid[eye]) fillMarked(codes, unpackMask(avoid[eye]), RegionCode.Avoid)
      if (!mask[eye]) return codes
      fillMarked(codes, maskOf(coverageOf(mask[eye], parameters.settings)), RegionCode.Feather)
      fillMarked(codes, maskOf(coverageOf(mask[eye], { ...parameters.settings, feather: 0 })), RegionCode.Mask)
      return codes
    }),
})

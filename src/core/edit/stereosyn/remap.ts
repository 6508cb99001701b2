// Gives a pair other disparities. The first eye stays as it is.
import { robustRange, type DepthRange } from '../../base/geometry/nearness'
import type { FloatPlane } from '../../base/picture/plane'
import { mappedPlane } from '../../base/picture/resample'
import type { SourceView } from '../../base/picture/view'
import { sourceStage } from '../../depth/source-stage'
import { shotRange } from '../../depth/sources/shot-range'
import { defineStage, type Gathering, type Stage, type StageCall } from '../../graph/stage'
import type { EditCall, EditKind } from '../edit'
import { gatherViews, inPixels, inSceneUnits, isOneFrame, pixelScale, sideOf } from './frame'
import { alongCurve, curveOf, needsRange } from './remap-curve'
import { gatherSteadyFill, synthesisedEye, warpedSecondEye, withHolesFrom, withOutlines } from './second-eye'
import { remapSettings, type CurvePoint, type RemapSettings } from './settings'
import { withHolesFree } from './shift-warp'

type Call = EditCall<RemapSettings>

/** Frames over which a shot's range is held. */
const RANGE_SPAN = 48

const rangeStage: Stage<null, DepthRange> = defineStage({
  name: 'remap.range',
  gather: ({ get, frame }: Gathering<null>): Promise<SourceView> => get(sourceStage, frame, null),
  compute({ disparity: { data } }: SourceView, { scene }: StageCall<null>): DepthRange {
    const [gain, lift] = pixelScale(scene)
    const step = Math.ceil(data.length / 50_000) | 1
    const { far, near } = robustRange(
      Array.from({ length: Math.ceil(data.length / step) }, (_: unknown, at: number): number => data[at * step]),
    )
    return { far: gain * far + lift, near: gain * near + lift }
  },
})

async function gatherCurve(gathering: Gathering<Call>): Promise<CurvePoint[]> {
  const { frame, scene, parameters, get } = gathering
  const { settings } = parameters
  const rangeAt = (at: number, keepUntil?: number): Promise<DepthRange> => get(rangeStage, at, null, keepUntil)
  if (!needsRange(settings)) return curveOf(settings, { far: 0, near: 0 }, scene.width)
  const held = isOneFrame(parameters) ? rangeAt(frame) : shotRange(gathering, RANGE_SPAN, rangeAt)
  return curveOf(settings, await held, scene.width)
}

function remapped(view: SourceView, curve: readonly CurvePoint[]): SourceView & { readonly relief: FloatPlane } {
  return { ...view, relief: mappedPlane(view.disparity, (value: number): number => alongCurve(curve, value)) }
}

const firstEyeStage: Stage<Call, SourceView> = defineStage({
  name: 'remap.first-eye',
  gather: (gathering: Gathering<Call>): Promise<[SourceView, CurvePoint[]]> =>
    Promise.all([gathering.get(sourceStage, gathering.frame, null), gatherCurve(gathering)]),
  compute([view, curve]: [SourceView, CurvePoint[]], { scene }: StageCall<Call>): SourceView {
    const { picture, relief, treatment } = remapped(inPixels([view], scene)[0], curve)
    return inSceneUnits([{ picture, disparity: relief, treatment }], scene)[0]
  },
})

type Material = [views: SourceView[], curve: CurvePoint[], fill: SourceView | undefined]

export const remap: EditKind<RemapSettings> = {
  name: 'remap',
  settings: remapSettings,
  readsView: (): boolean => true,
  stage: defineStage({
    name: 'remap',
    gather: (gathering: Gathering<Call>): Promise<Material> =>
      Promise.all([gatherViews(gathering), gatherCurve(gathering), gatherSteadyFill(gathering, firstEyeStage)]),
    compute([views, curve, fill]: Material, { scene, parameters }: StageCall<Call>): SourceView[] {
      const eyes = inPixels(views, scene).map((view: SourceView): ReturnType<typeof remapped> => remapped(view, curve))
      const first = { picture: eyes[0].picture, disparity: eyes[0].relief, treatment: eyes[0].treatment }
      if (eyes.length === 1) return inSceneUnits([first], scene)
      if (curve.every(([from, to]: CurvePoint): boolean => from === to)) return views
      const effort = { side: sideOf(scene), isDraft: parameters.isDraft, seed: parameters.settings.seed }
      const warped = warpedSecondEye(eyes, effort.side)
      const guess = fill ? withHolesFrom(warped, inPixels([fill], scene)[0]) : withHolesFree(warped)
      const second = isOneFrame(parameters) ? synthesisedEye(guess, eyes, effort) : guess
      return inSceneUnits([first, withOutlines(second, warped.boundary)], scene)
    },
  }),
}

// What every edit does first and last: it gets the eyes, with disparity in pixels between them, and hands them back.
import { horizontalShift } from '../../base/geometry/view-geometry'
import { InputError } from '../../base/input-error'
import type { FloatPlane, Picture } from '../../base/picture/plane'
import { mappedPlane } from '../../base/picture/resample'
import type { SourceView } from '../../base/picture/view'
import { sourceStage } from '../../depth/source-stage'
import type { ViewScene } from '../../graph/footage'
import type { Gathering } from '../../graph/stage'
import { gatherEditTrack } from '../../graph/track-stages'
import { eyesOf, type EditCall } from '../edit'
import type { Side } from './optimiser/problem'

export function gatherViews(gathering: Gathering<unknown>): Promise<SourceView[]> {
  return Promise.all(
    eyesOf(gathering).map(({ get, frame }: Gathering<unknown>): Promise<SourceView> => get(sourceStage, frame, null)),
  )
}

export async function gatherTrack(gathering: Gathering<EditCall>, name: string): Promise<Picture | undefined> {
  const key = gathering.parameters.tracks[name]
  return key === undefined ? undefined : gatherEditTrack(gathering, key)
}

export function isOneFrame({ range }: EditCall): boolean {
  return range.first === range.last
}

export function requireOneFrame(name: string, call: EditCall): void {
  if (isOneFrame(call)) return
  const { range } = call
  throw new InputError(
    `The edit ${name} works on a still or on one frame, but was given frames ${range.first} to ${range.last}. Choose one frame, as with --frames ${range.first}.`,
  )
}

export function sideOf({ geometry }: Pick<ViewScene, 'geometry'>): Side {
  return geometry.eye === 'right' ? -1 : 1
}

/** Pixels between the eyes = gain * the footage's disparity + lift. */
export function pixelScale(scene: Pick<ViewScene, 'geometry'>): [gain: number, lift: number] {
  const { virtualFromSource } = scene.geometry
  const [perDisparity, offset] = [virtualFromSource[2], virtualFromSource[3]]
  if (
    horizontalShift(perDisparity, offset).some(
      (value: number, cell: number): boolean => value !== virtualFromSource[cell],
    )
  )
    throw new InputError(
      'This edit needs two eyes side by side. Render the other eye instead of a camera that is turned or raised.',
    )
  if (!(sideOf(scene) * perDisparity > 0))
    throw new InputError('This edit needs depth, but the strength is 0. Raise it.')
  return [sideOf(scene) * perDisparity, sideOf(scene) * offset]
}

function rescaled(views: readonly SourceView[], gain: number, lift: number): SourceView[] {
  const scaled = (plane: FloatPlane): FloatPlane =>
    gain === 1 && lift === 0 ? plane : mappedPlane(plane, (value: number): number => gain * value + lift)
  return views.map(({ picture, disparity, treatment }) => ({
    picture,
    disparity: scaled(disparity),
    ...(treatment && { treatment }),
  }))
}

export function inPixels(views: readonly SourceView[], scene: ViewScene): SourceView[] {
  return rescaled(views, ...pixelScale(scene))
}

export function inSceneUnits(views: readonly SourceView[], scene: ViewScene): SourceView[] {
  const [gain, lift] = pixelScale(scene)
  return rescaled(views, 1 / gain, -lift / gain)
}

/** Levels of colour that a pixel of disparity counts as, so that a hole is filled from its own layer. */
export function layeringFor(width: number): number {
  return 2000 / Math.max(width, 500)
}

// The user paints disparity, and the picture follows: a surface grows into what is painted with its depth.
import { copyByOffsets } from '../../vision/completion/offsets/copy-by-offsets'
import type { EditCall, EditKind } from '../edit'
import { drawStroke } from '../../vision/masks/draw-strokes'
import { emptyMask, fillMarked, grown, MARKED } from '../../base/picture/mask'
import { surfaceTolerance } from '../../base/geometry/surface-tolerance'
import { neighboursOf } from '../../base/picture/neighbours'
import { clonePlane, copyColour, createPlane, peakOf, type FloatPlane, type Picture } from '../../base/picture/plane'
import { indicesOf } from '../../base/picture/runs'
import { defineStage, type Gathering, type StageCall } from '../../graph/stage'
import { type SourceView } from '../../base/picture/view'
import { scoped } from '../../base/runtime/heap'
import { progressPart } from '../../base/runtime/progress'
import { followInSecond, type ChangedEye } from './follow'
import { gatherTrack, gatherViews, inPixels, inSceneUnits, layeringFor, requireOneFrame, sideOf } from './frame'
import type { Side } from './optimiser/problem'
import { synthesise } from './optimiser/synthesise'
import { mappedPlane } from '../../base/picture/resample'
import { softenSteps } from './outlines'
import { paintDepthSettings, type PaintDepthSettings } from './settings'
import { strokeRegionsStage } from './stroke-regions'
import { forEachPainted } from './tracks'

type Call = EditCall<PaintDepthSettings>
type Material = [views: SourceView[], map: Picture | undefined]

/** The old outline's mixed colours reach this far. */
const OUTLINE = 2
const SEAM = 3

/** NaN where nothing is painted. A stroke without a disparity has that of the point where it starts, in whichever eye. */
function paintOf([views, map]: Material, { settings, eyes }: Call, side: Side): FloatPlane {
  const { width, height } = views[0].picture
  const paint = createPlane(Float32Array, { width, height }, NaN)
  if (map) {
    const scale = (peakOf(map) * width) / map.width / settings.mapScale
    forEachPainted(map, paint, (index: number, level: number): void => void (paint.data[index] = scale * level))
  }
  for (const stroke of settings.strokes) {
    const eye = Math.max(eyes.indexOf(stroke.eye), 0)
    const [x, y] = [width, height].map((size: number, axis: number): number =>
      Math.min(Math.max(Math.floor(stroke.points[axis]), 0), size - 1),
    )
    const disparity = stroke.disparity ?? views[eye].disparity.data[y * width + x]
    const points = stroke.points.map((value: number, at: number): number =>
      at % 2 ? value : value - eye * side * disparity,
    )
    scoped((): void => {
      const mask = emptyMask(paint)
      drawStroke(mask, { ...stroke, points }, MARKED)
      fillMarked(paint, mask, stroke.erases ? NaN : disparity)
    })
  }
  return mappedPlane(paint, (value: number): number => value + settings.lift)
}

/** Colour spreads into repainted pixels from the surface that they now continue. Those that continue none keep theirs. */
function followPaint(view: SourceView, paint: FloatPlane, seed: number): ChangedEye {
  const tolerance = surfaceTolerance(paint.width)
  const old = view.disparity.data
  const disparity = mappedPlane(paint, (value: number, index: number): number =>
    Number.isNaN(value) ? old[index] : value,
  )
  const isRepainted = (index: number): boolean => Math.abs(disparity.data[index] - old[index]) > 2 * tolerance
  const [picture, reached] = [clonePlane(view.picture), emptyMask(paint)]
  const front: number[] = []
  const spreadFrom = (from: number): void => {
    for (const to of neighboursOf(from, reached)) {
      if (reached.data[to] || !isRepainted(to)) continue
      if (Math.abs(disparity.data[to] - disparity.data[from]) > tolerance) continue
      copyColour(picture, to, picture, from)
      reached.data[to] = MARKED
      front.push(to)
    }
  }
  const repainted = emptyMask(paint)
  for (let index = 0; index < old.length; index++) if (isRepainted(index)) repainted.data[index] = MARKED
  for (const index of indicesOf(grown(repainted, 1), MARKED)) if (!repainted.data[index]) spreadFrom(index)
  for (const index of front) spreadFrom(index)
  const grownInto = grown(reached, OUTLINE)
  const work = copyByOffsets({
    picture,
    disparity,
    holes: reached,
    barred: grown(repainted, OUTLINE),
    isDepthGiven: true,
    seed,
  })
  // The pieces bring the surface's texture. Its new outline, and where they meet badly, is left to the optimiser.
  const free = grown(work.broken, SEAM)
  for (let index = 0; index < old.length; index++)
    free.data[index] =
      grownInto.data[index] & (free.data[index] | work.open.data[index] | (MARKED - reached.data[index]))
  return { picture: work.picture, disparity, free, changed: grownInto }
}

export const paintDepth: EditKind<PaintDepthSettings> = {
  name: 'paint-depth',
  settings: paintDepthSettings,
  readsView: (): boolean => true,
  regions: strokeRegionsStage,
  stage: defineStage({
    name: 'paint-depth',
    gather(gathering: Gathering<Call>): Promise<Material> {
      requireOneFrame('paint-depth', gathering.parameters)
      return Promise.all([gatherViews(gathering), gatherTrack(gathering, 'map')])
    },
    compute([views, map]: Material, { scene, parameters }: StageCall<Call>): SourceView[] {
      const [side, source] = [sideOf(scene), inPixels(views, scene)]
      const paint = paintOf([source, map], parameters, side)
      const first = progressPart(0, 0.5, (): ChangedEye => followPaint(source[0], paint, parameters.settings.seed))
      const target = source.length > 1 ? [first, followInSecond(source, first, side)] : [first]
      const { isDraft, settings } = parameters
      const layering = 2 * layeringFor(scene.width)
      const problem = { source, target, side, levels: 2, layering, isDraft, seed: settings.seed }
      const eyes = progressPart(0.5, 1, (): SourceView[] => synthesise(problem))
      return inSceneUnits(
        eyes.map((view: SourceView, eye: number): SourceView => softenSteps(view, target[eye].free)),
        scene,
      )
    },
  }),
}

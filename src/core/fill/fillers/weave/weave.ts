// Most of what a hole hides was seen at some other moment, and the rest needs inventing only once.
import { clonePlane } from '../../../base/picture/plane'
import type { FilledView } from '../../../base/picture/view'
import { allocate, scoped } from '../../../base/runtime/heap'
import { sourceStage } from '../../../depth/source-stage'
import { SINGLE_USE } from '../../../graph/request-patterns'
import { anchorsAround } from '../../../graph/shots/segments'
import { defineStage, type Gathering, type Stage, type StageCall } from '../../../graph/stage'
import { createCanvas, visibilityOf } from '../../canvas'
import { inpaint } from '../../inpaint'
import { addGrain } from '../../references/grain'
import { openHoles } from '../../references/open-holes'
import { paintFromAnchors, paintSeen, type AnchorFill } from '../../references/paint-reprojection'
import { referenceOfFill, type ReferenceFrame } from '../../references/reference-frame'
import { reproject, type PlacedReference, type Reprojection } from '../../references/reproject'
import { surroundingsOf } from '../../references/surroundings'
import { referenceTimingOf } from '../../references/timing'
import type { Filler } from '../filler'
import { gatherWeaveInputs, type WeaveInputs } from './gather-inputs'
import { hiddenFigures } from './hidden-figures'
import { weaveOptions, type WeaveOptions } from './options'
import { weaveEstimatedStage } from './weave-estimated'

/** What other frames saw, then what the anchors have, then invention. */
function fillBackground(
  { warped, references, anchors }: WeaveInputs,
  { scene, parameters }: StageCall<WeaveOptions>,
): FilledView {
  const canvas = createCanvas(warped)
  const visibility = visibilityOf(warped, scene.geometry.virtualFromSource)
  const surroundings = surroundingsOf(warped)
  scoped((): void => {
    if (references.length === 0) return
    const holes = openHoles(warped, canvas.state)
    paintSeen(canvas, holes.places, reproject(holes, references, surroundings, visibility), references)
  })
  scoped((): void => {
    if (anchors.length === 0) return
    const holes = openHoles(warped, canvas.state)
    const carry = (anchor: PlacedReference<FilledView>): AnchorFill => ({
      anchor,
      reprojection: scoped((): Reprojection => reproject(holes, [anchor], surroundings, visibility)),
    })
    paintFromAnchors(canvas, holes.places, anchors.map(carry))
  })
  scoped((): void => inpaint(canvas, visibility, parameters.texture))
  return canvas
}

/** Adds what belongs to this frame alone, and so must stay out of an anchor: figures and grain. */
function finish(
  canvas: FilledView,
  { source, warped, references }: WeaveInputs,
  { scene, frame, parameters }: StageCall<WeaveOptions>,
): FilledView {
  const visibility = visibilityOf(warped, scene.geometry.virtualFromSource)
  const figures = hiddenFigures(source, references, scene.geometry.virtualFromSource, visibility.sourceFromVirtual)
  if (figures.length > 0) {
    const holes = openHoles(warped, warped.state)
    paintSeen(
      canvas,
      holes.places,
      reproject(holes, figures, { view: warped, probes: allocate(Int32Array, 0) }, visibility),
      figures,
    )
  }
  addGrain(canvas.picture, warped.state, references[0]?.grain ?? [], parameters.grain, frame)
  return canvas
}

export const anchorStage: Stage<WeaveOptions, ReferenceFrame<FilledView>> = defineStage({
  name: 'weave.anchor',
  gather: (gathering: Gathering<WeaveOptions>): Promise<WeaveInputs> =>
    gatherWeaveInputs(gathering, { first: gathering.frame, last: gathering.frame }, anchorStage),
  compute: (inputs: WeaveInputs, call: StageCall<WeaveOptions>): ReferenceFrame<FilledView> =>
    referenceOfFill(fillBackground(inputs, call), inputs.warped),
})

/** The second is the frame's own background, if it is an anchor. */
type Woven = [WeaveInputs, ReferenceFrame<FilledView> | undefined]

/** The stage that weaves every frame round the fills that `anchors` makes. */
export function defineWeaving<Options extends WeaveOptions>(
  name: string,
  anchors: Stage<Options, ReferenceFrame<FilledView>>,
): Stage<Options, FilledView> {
  return defineStage({
    name,
    async gather(gathering: Gathering<Options>): Promise<Woven> {
      const { frame, scene, parameters, get } = gathering
      const { segment, reach } = referenceTimingOf(parameters.reach, scene)
      const between = await anchorsAround(gathering, segment, segment + reach)
      return Promise.all([
        gatherWeaveInputs(gathering, between, anchors),
        between.first === frame ? get(anchors, frame, parameters, frame + segment - 1) : undefined,
      ])
    },
    compute([inputs, anchor]: Woven, call: StageCall<Options>): FilledView {
      return finish(anchor ? copyOf(anchor.view) : fillBackground(inputs, call), inputs, call)
    },
  })
}

const weaveExactStage = defineWeaving('weave.exact', anchorStage)

export const weave: Filler<WeaveOptions> = {
  name: 'weave',
  label: 'Weave',
  summary: 'Real background from the frames that saw it; the rest invented once and held still.',
  options: weaveOptions,
  stage: defineStage({
    name: 'weave',
    async gather({ scene, frame, parameters, get }: Gathering<WeaveOptions>): Promise<FilledView> {
      // A still has no neighbours to flicker against, and can afford the richer inpainting.
      const isEstimated = scene.frameCount > 1 && (await get(sourceStage, frame, null)).treatment?.isEstimated
      return get(isEstimated ? weaveEstimatedStage : weaveExactStage, frame, parameters, SINGLE_USE)
    },
  }),
}

export function copyOf({ picture, disparity, state, origins }: FilledView): FilledView {
  return {
    picture: clonePlane(picture),
    disparity: clonePlane(disparity),
    state: clonePlane(state),
    origins: clonePlane(origins),
  }
}

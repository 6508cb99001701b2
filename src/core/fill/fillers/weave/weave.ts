// Most of what a hole hides was seen at some other moment, and the rest needs inventing only once.
import { invert } from '../../../base/geometry/matrix4'
import type { Visibility } from '../../../vision/continue-background'
import { invent } from '../../inpaint'
import { clonePlane } from '../../../base/picture/plane'
import type { Scene } from '../../../graph/footage'
import { anchorsAround } from '../../../graph/shots/segments'
import { defineStage, type Gathering, type Stage, type StageCall } from '../../../graph/stage'
import type { FilledView, SourceView } from '../../../base/picture/view'
import { allocate, scoped } from '../../../base/runtime/heap'
import { createCanvas } from '../../canvas'
import type { Filler } from '../filler'
import { borrow, type Loan, type PlacedDonor } from '../../references/reproject'
import { donorOfFill, type Donor } from '../../references/reference-frame'
import { addGrain } from '../../references/grain'
import { hiddenFigures } from './hidden-figures'
import { layCarried, laySeen, type Carried } from '../../references/paint-reprojection'
import { openHoles } from '../../references/open-holes'
import { weavingTimingOf, weaveOptions, type WeaveOptions } from './options'
import { softenOutlines } from './soften-outlines'
import { surroundingsOf } from '../../references/surroundings'
import { gatherThreads, type Threads } from './gather-inputs'

function visibilityOf(source: SourceView, scene: Scene): Visibility {
  return { sourceDisparity: source.disparity, sourceFromVirtual: invert(scene.geometry.virtualFromSource) }
}

/** What other frames saw, then what the anchors have, then invention. */
function fillBackground(
  { source, warped, donors, anchors }: Threads,
  { scene, parameters }: StageCall<WeaveOptions>,
): FilledView {
  const canvas = createCanvas(warped)
  const visibility = visibilityOf(source, scene)
  const surroundings = surroundingsOf(warped)
  scoped((): void => {
    if (donors.length === 0) return
    const holes = openHoles(warped, canvas.state)
    laySeen(canvas, holes.places, borrow(holes, donors, surroundings, visibility), donors)
  })
  scoped((): void => {
    if (anchors.length === 0) return
    const holes = openHoles(warped, canvas.state)
    const carry = (anchor: PlacedDonor<FilledView>): Carried => ({
      anchor,
      loan: scoped((): Loan => borrow(holes, [anchor], surroundings, visibility)),
    })
    layCarried(canvas, holes.places, anchors.map(carry))
  })
  scoped((): void => invent(canvas, visibility, parameters.texture))
  return canvas
}

/** Adds what belongs to this frame alone, and so must stay out of an anchor: figures, grain and soft outlines. */
function finish(
  canvas: FilledView,
  { source, warped, donors }: Threads,
  { scene, frame, parameters }: StageCall<WeaveOptions>,
): FilledView {
  const visibility = visibilityOf(source, scene)
  const figures = hiddenFigures(source, donors, scene.geometry.virtualFromSource, visibility.sourceFromVirtual)
  if (figures.length > 0) {
    const holes = openHoles(warped, warped.state)
    laySeen(
      canvas,
      holes.places,
      borrow(holes, figures, { view: warped, probes: allocate(Int32Array, 0) }, visibility),
      figures,
    )
  }
  addGrain(canvas.picture, warped.state, donors[0]?.grain ?? [], parameters.grain, frame)
  softenOutlines(canvas, warped, source.picture, visibility.sourceFromVirtual)
  return canvas
}

export const anchorStage: Stage<WeaveOptions, Donor<FilledView>> = defineStage({
  name: 'weave.anchor',
  gather: (gathering: Gathering<WeaveOptions>): Promise<Threads> =>
    gatherThreads(gathering, { first: gathering.frame, last: gathering.frame }, anchorStage),
  compute: (threads: Threads, call: StageCall<WeaveOptions>): Donor<FilledView> =>
    donorOfFill(fillBackground(threads, call), threads.warped),
})

/** The second is the frame's own background, if it is an anchor. */
type Woven = [Threads, Donor<FilledView> | undefined]

/** The stage that weaves every frame round the fills that `anchors` makes. */
export function defineWeaving<Options extends WeaveOptions>(
  name: string,
  anchors: Stage<Options, Donor<FilledView>>,
): Stage<Options, FilledView> {
  return defineStage({
    name,
    async gather(gathering: Gathering<Options>): Promise<Woven> {
      const { frame, scene, parameters, get } = gathering
      const { segment, reach } = weavingTimingOf(parameters, scene)
      const between = await anchorsAround(gathering, segment, segment + reach)
      return Promise.all([
        gatherThreads(gathering, between, anchors),
        between.first === frame ? get(anchors, frame, parameters, frame + segment - 1) : undefined,
      ])
    },
    compute([threads, anchor]: Woven, call: StageCall<Options>): FilledView {
      return finish(anchor ? copyOf(anchor.view) : fillBackground(threads, call), threads, call)
    },
  })
}

export const weave: Filler<WeaveOptions> = {
  name: 'weave',
  label: 'Weave',
  summary: 'Real background from the frames that saw it; the rest invented once and held still.',
  options: weaveOptions,
  stage: defineWeaving('weave', anchorStage),
}

export function copyOf({ picture, disparity, state, origins }: FilledView): FilledView {
  return {
    picture: clonePlane(picture),
    disparity: clonePlane(disparity),
    state: clonePlane(state),
    origins: clonePlane(origins),
  }
}

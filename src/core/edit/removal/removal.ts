// Takes an object out of each eye and of the depth.
import { eyesOf, type EditKind } from '../edit'
import { referenceOfFill, type ReferenceFrame } from '../../fill/references/reference-frame'
import { addGrain } from '../../fill/references/grain'
import { MARKED, maskOf, type PackedMask } from '../../base/picture/mask'
import { clonePlane, type BytePlane } from '../../base/picture/plane'
import { indicesOf } from '../../base/picture/runs'
import { sourceStage } from '../../depth/source-stage'
import { defineStage, type Gathering, type StageCall } from '../../graph/stage'
import type { FilledView, SourceView } from '../../base/picture/view'
import { fillEyes, type Material } from './fill-eyes'
import { anchorsOf, gatherReferences, parentsOf, type AnchorStage } from './clean-plates'
import { coverageOf, gatherRegions, regionsStage, type RemovalCall } from './regions'
import { removalSettings, type RemovalSettings } from './settings'
import type { EyeFill } from './eye-fill'

/** The share of the footage's noise that plays over the fill, which would look frozen without it. */
const GRAIN = 0.7

async function gatherFrame(gathering: Gathering<RemovalCall>): Promise<Material> {
  const source = ({ get, frame }: Gathering<unknown>): Promise<SourceView> => get(sourceStage, frame, null)
  const regions = await gatherRegions(gathering)
  return { views: await Promise.all(eyesOf(gathering).map(source)), regions, references: [] }
}

function isEmpty({ regions }: Material): boolean {
  return regions.mask.every(({ runs }: PackedMask): boolean => runs.length === 0)
}

const anchorStage: AnchorStage = defineStage({
  name: 'remove.anchor',
  async gather(gathering: Gathering<RemovalCall>): Promise<Material> {
    const { frame } = gathering
    const references = await gatherReferences(
      gathering,
      { first: frame, last: frame },
      await parentsOf(gathering),
      anchorStage,
    )
    return { ...(await gatherFrame(gathering)), references }
  },
  compute: (material: Material, call: StageCall<RemovalCall>): ReferenceFrame<FilledView>[] =>
    fillEyes(material, call).map(({ canvas, holed }: EyeFill): ReferenceFrame<FilledView> =>
      referenceOfFill(canvas, holed),
    ),
})

interface Gathered extends Material {
  /** The frame's own fill, if it is an anchor. */
  readonly anchor?: readonly ReferenceFrame<FilledView>[]
}

async function gather(gathering: Gathering<RemovalCall>): Promise<Gathered> {
  const { frame, parameters, get } = gathering
  const material = await gatherFrame(gathering)
  if (isEmpty(material) || parameters.isDraft || parameters.range.first === parameters.range.last) return material
  const between = await anchorsOf(gathering)
  const isAnchor = between.first === frame
  const [references, anchor] = await Promise.all([
    gatherReferences(gathering, between, isAnchor ? [] : [between.first, between.last], anchorStage),
    isAnchor ? get(anchorStage, frame, parameters) : undefined,
  ])
  return { ...material, references, anchor }
}

function compute(material: Gathered, call: StageCall<RemovalCall>): readonly SourceView[] {
  const { views, regions, references, anchor } = material
  if (isEmpty(material)) return views
  const fills =
    anchor?.map(({ view }: ReferenceFrame<FilledView>): FilledView => view) ??
    fillEyes(material, call).map(({ canvas }: EyeFill): FilledView => canvas)
  return fills.map((fill: FilledView, eye: number): SourceView => {
    const coverage = coverageOf(regions.mask[eye], call.parameters.settings)
    const picture = clonePlane(fill.picture)
    // The other eye's pixels and those of other frames bring their own noise, but the same from frame to frame.
    addGrain(picture, maskOf(coverage), references[eye]?.frames[0]?.grain ?? [], GRAIN, 2 * call.frame + eye)
    feather({ ...fill, picture }, views[eye], coverage)
    return { picture, disparity: fill.disparity }
  })
}

function feather({ picture: { data } }: SourceView, original: SourceView, coverage: BytePlane): void {
  for (const index of indicesOf(maskOf(coverage), MARKED)) {
    const share = coverage.data[index] / 255
    if (share === 1) continue
    for (let at = 4 * index; at < 4 * index + 3; at++)
      data[at] = share * data[at] + (1 - share) * original.picture.data[at] + 0.5
  }
}

export const removal: EditKind<RemovalSettings> = {
  name: 'remove',
  settings: removalSettings,
  stage: defineStage({ name: 'remove', gather, compute }),
  regions: regionsStage,
}

import { describe, expect, it } from 'vitest'
import { horizontalShift } from '../../../../src/core/base/geometry/view-geometry'
import type { SourceView } from '../../../../src/core/base/picture/view'
import { footageFor } from '../../../../src/core/edit/edited-footage'
import { synthesisedPartner } from '../../../../src/core/edit/pair-depth'
import { editKindNamed } from '../../../../src/core/edit/registry'
import { withPartner } from '../../../../src/core/graph/build-footage'
import { paintedFootage, valuesOf } from '../../../support/painted'
import { alphaErrors, DEFOCUSED_POLE, piecesIn, softScene, type SoftScene } from '../../../support/soft-scenes'

/** The estimate of the right eye's depth is the left eye's, moved by the pole's disparity. */
const filmedPartner = ({ painted, colour }: SoftScene) =>
  paintedFootage({
    ...painted,
    colour: (x, y, frame) => colour(x, y, frame, 1),
    disparity: (x, y, frame) => painted.disparity(x + 14, y, frame),
    virtualFromSource: horizontalShift(1),
    eye: 'left',
  })

async function expectSoftPole(name: string, frameCount: number, gain: number) {
  const scene = softScene(DEFOCUSED_POLE, { isEstimated: true, frameCount, speed: 1 })
  const partner = name === 'convert' ? synthesisedPartner(scene.footage) : filmedPartner(scene)
  const kind = editKindNamed(name)
  const call = {
    settings: kind.settings.parse(name === 'remap' ? { gain } : {}),
    range: { first: 0, last: frameCount - 1 },
    tracks: {},
    eyes: ['left', 'right'] as const,
    isDraft: false,
  }
  const edit = { id: name, on: 'source', kind, call, tracks: [] } as const
  const frame = frameCount >> 1
  const footage = footageFor(withPartner(scene.footage, partner), [edit], edit)
  const [views] = await valuesOf(footage, kind.stage, call, { frames: [frame] })
  const [left, right] = Object.values(views) as SourceView[]
  expect(alphaErrors(left.picture, (x, y) => scene.alpha(x, y, frame, 0)).worst).toBeLessThan(0.005)
  const { worseSide, ghost } = alphaErrors(right.picture, (x, y) => scene.alpha(x, y, frame, gain))
  expect(worseSide).toBeLessThan(0.06)
  expect(ghost).toBeLessThan(0.12)
  expect(piecesIn(right.picture, 0.15)).toBe(1)
}

describe.each([
  ['a still', 1],
  ['a clip', 3],
])('a defocused pole in %s stays soft and leaves no ghost', (_, frameCount) => {
  it('under convert', () => expectSoftPole('convert', frameCount, 1))
  it.each([0.2, 0.5])('under remap by %f', (gain) => expectSoftPole('remap', frameCount, gain))
  // The filmed second eye is warped without a boundary layer, and leaves the tail of its blur on the wall.
  it.fails('under remap by 1.6', () => expectSoftPole('remap', frameCount, 1.6))
})

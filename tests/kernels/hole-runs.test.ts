import { expect, it } from 'vitest'
import { PixelState } from '../../src/core/base/picture/view'
import { scoped } from '../../src/core/base/runtime/heap'
import { holeRunsOf } from '../../src/core/fill/hole-runs'
import { HOLE_RUN_WORDS } from '../../src/kernels/generated/constants'
import { checkOnDirt, DIRT, onDirtyHeap } from '../support/dirty-heap'
import { anyHoledCase, holedView, plainRuns } from '../support/holed-view'
import { paintPlane, sum, upTo } from '../support/painted'

it('lists each row of each hole, with the surface at its farther end', () =>
  checkOnDirt(anyHoledCase, (given) => {
    const view = holedView(given)
    const { runs, count, pixels } = holeRunsOf(view)
    const floats = new Float32Array(runs.slice().buffer)
    const listed = upTo(count).map((run) => [
      ...runs.subarray(run * HOLE_RUN_WORDS, run * HOLE_RUN_WORDS + 6),
      floats[run * HOLE_RUN_WORDS + 6],
    ])
    const expected = plainRuns(view)
    expect(listed).toEqual(expected.map((run) => Object.values(run).slice(0, 7)))
    expect(pixels).toBe(sum(expected.map(({ length }) => length)))
  }))

it('has room for a hole in every other pixel', async () => {
  const size = { width: 37, height: 5 }
  const state = () => paintPlane(Uint8Array, size, (x) => (x % 2 ? PixelState.Warped : PixelState.Hole))
  const countRuns = () => holeRunsOf({ ...holedView({ ...size, bits: 8, seed: 0 }), state: state() }).count
  expect(await onDirtyHeap(DIRT[0], () => scoped(countRuns))).toBe(19 * 5)
})

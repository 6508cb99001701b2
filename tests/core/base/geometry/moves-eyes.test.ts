import { expect, it } from 'vitest'
import { editsAsPair } from '../../../../src/cli/filmed-eye'
import { plainKey } from '../../../../src/core/base/geometry/keyed-view'
import { movesEyes } from '../../../../src/core/base/geometry/moves-eyes'
import { newProject } from '../../../../src/engine/project/new-project'

const cameras = ['left', 'right'].map((name) => ({ name, picture: { path: `${name}.mp4` } }))
const pair = newProject({ name: 'pair', cameras, from: 'left', to: { kind: 'other-eye' } })
const pairWith = (view: object) => ({ ...pair, view: { ...pair.view, ...view } })
const keyed = (values: object) => ({ keys: [plainKey(0), { ...plainKey(9), ...values }] })

it.each([
  [{}, false],
  [{ split: false }, false],
  [keyed({ windowLeft: 2 }), false],
  [{ strength: 0 }, true],
  [{ convergence: 0 }, true],
  [{ split: true }, true],
  [keyed({ strength: 2 }), true],
  [keyed({ convergence: 0 }), true],
])('whether %j moves the eyes, so that an edited pair loses its filmed one: %s', (view, moves) => {
  expect(movesEyes(pairWith(view).view)).toBe(moves)
  expect(editsAsPair(pairWith(view))).toBe(!moves)
})

it('takes a right mask for a pair that only keyframes move', () => {
  expect(editsAsPair(pairWith(keyed({ strength: 2 })), 'right.png')).toBe(true)
  expect(() => editsAsPair(pairWith({ strength: 2 }), 'right.png')).toThrow(/needs a right eye/)
})

import fc from 'fast-check'
import { expect, it } from 'vitest'
import { horizontalShift, plainView } from '../../../src/core/base/geometry/view-geometry'
import { keyOf, readsOver } from '../../../src/core/graph/key'
import { ViewTimeline } from '../../../src/core/graph/view-timeline'
import { SEEDED, upTo } from '../../support/painted'

const plain = (value: unknown) => JSON.parse(JSON.stringify(value))

it('is equal exactly for equal data', () => {
  const anyData = fc.jsonValue({ maxDepth: 3 }).map(plain)
  fc.assert(
    fc.property(anyData, anyData, (a, b) => {
      expect(keyOf(a)).toBe(keyOf(plain(a)))
      if (keyOf(a) === keyOf(b)) expect(a).toEqual(b)
    }),
    { ...SEEDED, numRuns: 500 },
  )
  expect(keyOf({ a: 1, b: [2], c: undefined })).toBe(keyOf({ b: [2], a: 1 }))
  expect(keyOf(['1', '2'])).not.toBe(keyOf([1, 2]))
  expect(keyOf(['a","b'])).not.toBe(keyOf(['a', 'b']))
})

it('refuses what it cannot look into', () => {
  expect(() => keyOf({ options: new Map([[1, 2]]) })).toThrow(/Map cannot be part of a key/)
})

it('of a view is equal over some frames only if their geometry is', () => {
  const anyKey = fc.record({ frame: fc.integer({ min: 1, max: 9 }), startsShot: fc.boolean(), shift: fc.nat(1) })
  const anyView = fc.uniqueArray(anyKey, { selector: ({ frame }) => frame, maxLength: 3 }).map((given) => {
    const keys = [{ frame: 0, startsShot: true, shift: 0 }, ...given.sort((a, b) => a.frame - b.frame)]
    return new ViewTimeline({
      eye: 'right',
      keys: keys.map(({ shift, ...key }) => ({ ...plainView(horizontalShift(-1, shift)), ...key })),
    })
  })
  let equal = 0
  fc.assert(
    fc.property(anyView, anyView, fc.nat(9), fc.nat(3), (a, b, first, more) => {
      const reads = readsOver({ first, last: first + more })
      if (keyOf(a, reads) !== keyOf(b, reads)) return
      equal++
      for (const step of upTo(more + 1)) expect(a.at(first + step)).toEqual(b.at(first + step))
    }),
    { ...SEEDED, numRuns: 500 },
  )
  expect(equal).toBeGreaterThan(30)
})

import { expect, it } from 'vitest'
import { referenceTimingOf } from '../../../src/core/fill/references/timing'

it.each([
  [1024, 768, false, 32, { reach: 32, segment: 16, referenceStep: 4 }],
  [1024, 768, false, 6, { reach: 6, segment: 4, referenceStep: 2 }],
  [1920, 1080, false, 32, { reach: 25, segment: 12, referenceStep: 4 }],
  [1920, 1080, true, 32, { reach: 19, segment: 8, referenceStep: 4 }],
  [3840, 2160, false, 32, { reach: 9, segment: 8, referenceStep: 4 }],
  [3840, 2160, true, 32, { reach: 7, segment: 8, referenceStep: 4 }],
])('plans %ix%i (deep: %s) with a reach of %i as the manual says', (width, height, isDeep, reach, timing) => {
  expect(referenceTimingOf(reach, { width, height, isDeep, frameCount: 100 })).toEqual(timing)
})

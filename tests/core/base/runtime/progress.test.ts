import { afterEach, expect, it } from 'vitest'
import {
  progressPart,
  readProgress,
  reportProgress,
  reportProgressTo,
} from '../../../../src/core/base/runtime/progress'

afterEach(() => reportProgressTo(undefined))

it('scales reports by the parts that they are in, and never falls', () => {
  const gauge = new Int32Array(new SharedArrayBuffer(4))
  reportProgress(0.9)
  reportProgressTo(gauge)
  const seen = [readProgress(gauge)]
  const report = (share: number) => {
    reportProgress(share)
    seen.push(readProgress(gauge))
  }
  report(0)
  progressPart(0.2, 0.6, () => {
    report(0.25)
    progressPart(0.5, 1, () => report(0.5))
    report(NaN)
  })
  report(0.1)
  expect(() => progressPart(0.6, 0.7, () => JSON.parse(''))).toThrow()
  report(7)
  expect(seen).toEqual([null, ...[0, 0.3, 0.5, 0.6, 0.6, 1].map((share) => expect.closeTo(share, 4))])
})

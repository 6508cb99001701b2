import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { measures } from '../../../../src/core/analysis/metrics/measures'
import { csvText } from '../../../../src/core/analysis/report/csv'
import { findingsIn, findingsText } from '../../../../src/core/analysis/report/findings'
import { html } from '../../../../src/core/analysis/report/markup'
import { linePath, scaleOver } from '../../../../src/core/analysis/report/plot'
import { columnOf, markdownTable } from '../../../../src/core/analysis/report/table'
import { worstHoles } from '../../../../src/core/analysis/report/worst-holes'

describe('text from users', () => {
  it('is no formula in CSV, while negative numbers stay numbers', () => {
    expect(csvText([['=1+1', 'a;@b', 'say "x", y', -1.5, null]])).toBe(`\uFEFF'=1+1,"a;'@b","say ""x"", y",-1.5,\r\n`)
  })

  it('is no markup in HTML', () => {
    expect(html`<b title="${'"'}">${['<i>', html`<u></u>`]}</b>`.source).toBe('<b title="&#34;">&#60;i&#62;<u></u></b>')
  })

  it('does not break a Markdown table', () => {
    expect(markdownTable([['a|b\nc', '1']]).split('\n')[0]).toBe('| a\\|b c |   1 |')
  })
})

describe('tables', () => {
  const best = (measure, values) => columnOf(measure, values).cells.map(({ isBest }) => isBest)

  it('mark the best score, ties as printed included, and only where there is a contest', () => {
    expect(best(measures.psnr, [30.001, 30.002, 29, null])).toEqual([true, true, false, false])
    expect(best(measures.fValue, [3, 1])).toEqual([false, true])
    expect(best(measures.flicker, [3, 1])).toEqual([false, false])
    expect(best(measures.psnr, [30, 30])).toEqual([false, false])
  })
})

describe('plots', () => {
  it('have a few ticks that cover the values', () => {
    const values = fc.array(fc.integer({ min: 0, max: 1e6 }).map((value) => value / 1e4))
    const covers = fc.property(values, (given) => {
      const { low, high, ticks } = scaleOver(given, 5)
      expect(high).toBeGreaterThan(low)
      expect(ticks.length).toBeLessThanOrEqual(8)
      expect(given.filter((value) => value < low - 1e-9 || value > high + 1e-9)).toEqual([])
    })
    fc.assert(covers, { seed: 1 })
  })

  it('break the line where a frame has no value', () => {
    const points = [0, 1, 3].map((frame) => ({ frame, value: 5 }))
    expect(linePath(points, Number, Number)).toBe('M0.0 5.0h0L1.0 5.0M3.0 5.0h0')
  })
})

describe('worstHoles', () => {
  const spot = (x, weight) => ({ x, y: 0, width: 32, height: 32, weight })
  const found = (...methods) =>
    worstHoles(methods.map((frames, at) => ({ name: 'ab'[at], frames, seconds: 0 }))).map(
      ({ frame, region, worstFor }) => `${frame} ${region.x} ${worstFor}`,
    )

  it('shows a hole once, however many frames and methods it troubles', () => {
    const a = [spot(0, 5), spot(4, 9), spot(100, 1)].map((errorSpot, frame) => ({ frame, errorSpot }))
    const b = [spot(200, 9), spot(2, 3)].map((errorSpot, frame) => ({ frame, errorSpot }))
    expect(found(a, b)).toEqual(['1 4 a,b', '0 200 b', '2 100 a'])
  })

  it('goes by flicker without a truth, and by doubt in a still', () => {
    expect(found([{ frame: 1, flickerSpot: spot(7, 1), doubtSpot: spot(90, 9) }])).toEqual(['1 7 a'])
    expect(found([{ frame: 0, doubtSpot: spot(90, 9) }])).toEqual(['0 90 a'])
  })
})

it('names the frames that the timeline would point to, with the middle of each place', () => {
  const frames = Array.from({ length: 12 }, (_, frame) => ({
    frame,
    holes: { flicker: frame === 8 ? 30 : 5 },
    flickerSpot: { x: 0, y: 0, width: 20, height: 20, weight: 1 },
    checkSpot: { x: 40, y: 10, width: 20, height: 20, weight: frame === 3 ? 2000 : 10 },
  }))
  expect(findingsText({ name: 'weave', ...findingsIn(frames) })).toEqual([
    'weave needs a look in frame 3 at 50,20.',
    'weave flickers in frame 8 at 10,10.',
  ])
})

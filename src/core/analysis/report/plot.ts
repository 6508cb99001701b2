// The geometry of a plot of scores against frames, for the report and for the timeline.
import type { Measure } from '../metrics/measures'
import type { FrameScores } from '../metrics/scores'

export interface PlotPoint {
  readonly frame: number
  readonly value: number
}

export interface Scale {
  readonly low: number
  readonly high: number
  readonly ticks: readonly number[]
}

export function pointsOf(frames: readonly FrameScores[], measure: Measure): PlotPoint[] {
  return frames.flatMap((scores: FrameScores): PlotPoint[] => {
    const value = measure.of(scores)
    return value === null ? [] : [{ frame: scores.frame, value }]
  })
}

function extentOf(values: readonly number[]): [least: number, most: number] {
  let [least, most] = values.length > 0 ? [Infinity, -Infinity] : [0, 1]
  for (const value of values) [least, most] = [Math.min(least, value), Math.max(most, value)]
  return [least, most]
}

/** Round numbers, about `count` steps of them, that cover the values. */
export function scaleOver(values: readonly number[], count: number): Scale {
  const [least, most] = extentOf(values)
  const rough = (most - least || Math.abs(most) / 10 || 1) / count
  const power = 10 ** Math.floor(Math.log10(rough))
  const step = power * ([1, 2, 5].find((multiple: number): boolean => multiple * power >= rough) ?? 10)
  const first = Math.floor(least / step)
  const length = Math.max(Math.ceil(most / step) - first, 1) + 1
  const ticks = Array.from({ length }, (_: unknown, at: number): number =>
    Number(((first + at) * step).toPrecision(10)),
  )
  return { low: ticks[0], high: ticks[length - 1], ticks }
}

/** For a low plot: it spans just the values, or `leastSpan` round them, with the round numbers that fall inside. */
export function tightScaleOver(values: readonly number[], count: number, leastSpan: number): Scale {
  const [least, most] = extentOf(values)
  const span = Math.max(most - least, leastSpan)
  // No score is negative.
  const low = Math.max((least + most - span) / 2, 0)
  const high = low + span
  const { ticks } = scaleOver([low, high], count)
  return { low, high, ticks: ticks.filter((tick: number): boolean => tick >= low && tick <= high) }
}

/** An SVG path that breaks where a frame has no value. With round caps, a lone value is a dot. */
export function linePath(
  points: readonly PlotPoint[],
  xOf: (frame: number) => number,
  yOf: (value: number) => number,
): string {
  return points
    .map(({ frame, value }: PlotPoint, at: number): string => {
      const place = `${xOf(frame).toFixed(1)} ${yOf(value).toFixed(1)}`
      return points[at - 1]?.frame === frame - 1 ? `L${place}` : `M${place}h0`
    })
    .join('')
}

import { headingOf, measures, type Measure } from '../metrics/measures'
import { html, type Markup } from './markup'
import { linePath, pointsOf, scaleOver, type PlotPoint } from './plot'
import { TRUTH_COLOUR, lineColour, type Comparison, type MethodResult } from './report'

const [WIDTH, HEIGHT] = [540, 220]
const [LEFT, RIGHT, TOP, BOTTOM] = [46, WIDTH - 12, 8, HEIGHT - 24]

interface Line {
  readonly label: string
  readonly colour: string
  readonly points: readonly PlotPoint[]
  readonly isTruth?: boolean
}

function linesOf({ methods }: Comparison, measure: Measure): Line[] {
  const lines: Line[] = methods.map(({ label, frames }: MethodResult, index: number): Line => ({
    label,
    colour: lineColour(index),
    points: pointsOf(frames, measure),
  }))
  if (measure === measures.flicker) {
    const points = pointsOf(methods[0].frames, measures.truthFlicker)
    lines.push({ label: 'Truth', colour: TRUTH_COLOUR, points, isTruth: true })
  }
  return lines.filter(({ points }: Line): boolean => points.length > 0)
}

function plot({ range: { first, last } }: Comparison, measure: Measure, lines: readonly Line[]): Markup {
  const values = lines.flatMap(({ points }: Line): number[] => points.map(({ value }: PlotPoint): number => value))
  const { low, high, ticks } = scaleOver(values, 5)
  const xOf = (frame: number): number => LEFT + ((frame - first) / (last - first)) * (RIGHT - LEFT)
  const yOf = (value: number): number => BOTTOM - ((value - low) / (high - low)) * (BOTTOM - TOP)
  const frames = scaleOver([first, last], 8).ticks.filter(
    (frame: number): boolean => Number.isInteger(frame) && frame >= first && frame <= last,
  )
  const gridLine = (tick: number): Markup =>
    html`<path class="grid" d="M${LEFT} ${yOf(tick)}H${RIGHT}" />
      <text x="${LEFT - 6}" y="${yOf(tick) + 4}" text-anchor="end">${tick}</text>`
  const frameLabel = (frame: number): Markup =>
    html`<text x="${xOf(frame)}" y="${HEIGHT - 6}" text-anchor="middle">${frame}</text>`
  const line = ({ label, colour, points, isTruth = false }: Line): Markup =>
    html`<path
      class="line${isTruth && ' truth'}${points.length === 1 && ' dot'}"
      stroke="${colour}"
      d="${linePath(points, xOf, yOf)}"
    >
      <title>${label}</title>
    </path>`
  return html`<figure>
    <figcaption><b>${headingOf(measure)}</b> ${measure.description}</figcaption>
    <svg viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" aria-label="${measure.label} by frame">
      ${ticks.map(gridLine)}${frames.map(frameLabel)}${lines.map(line)}
    </svg>
  </figure>`
}

export function swatch(colour: string): Markup {
  return html`<i style="background: ${colour}"></i>`
}

/** Nothing for a still. */
export function plotsSection(comparison: Comparison): Markup | false {
  const { psnr, ssim, holePsnr, holeSsim, flicker, fValue, fray, sparkle } = measures
  const plots = [psnr, ssim, holePsnr, holeSsim, flicker, fValue, fray, sparkle].flatMap(
    (measure: Measure): Markup[] => {
      const lines = linesOf(comparison, measure)
      return lines.length > 0 && comparison.range.last > comparison.range.first
        ? [plot(comparison, measure, lines)]
        : []
    },
  )
  const key = ({ label }: MethodResult, index: number): Markup =>
    html`<span>${swatch(lineColour(index))}${label}</span>`
  return (
    plots.length > 0 &&
    html`<h2>Frame by frame</h2>
      <p class="legend">
        ${comparison.methods.map(key)}${comparison.truth !== null && html`<span>${swatch(TRUTH_COLOUR)}Truth</span>`}
      </p>
      <div class="plots">${plots}</div>`
  )
}

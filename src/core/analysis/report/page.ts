// The report as one HTML page: no script, and nothing fetched.
import { measures, scoreText } from '../metrics/measures'
import { Markup, html } from './markup'
import { plotsSection, swatch } from './page-plots'
import { PAGE_STYLE } from './page-style'
import { lineColour, type Comparison, type Crop, type MethodResult, type Report, type WorstHole } from './report'
import { comparisonTable, type Column, type ColumnGroup } from './table'

const CROP_WIDTH = 240

function facts({ from, to, width, height, range: { first, last }, methods, truth, madeBy }: Comparison): string {
  return [
    `From ${from} to ${to}`,
    `${width}×${height}`,
    first === last ? `frame ${first}` : `frames ${first}–${last}`,
    `${scoreText(measures.holeShare, methods[0].summary)} holes`,
    truth === null ? 'no real view to compare with' : `compared with ${truth}`,
    madeBy,
  ].join(' · ')
}

function table(comparison: Comparison): Markup {
  const groups = comparisonTable(comparison)
  const columns = groups.flatMap((group: ColumnGroup): readonly Column[] => group.columns)
  const row = ({ label }: MethodResult, at: number): Markup =>
    html`<tr>
      <th scope="row">${swatch(lineColour(at))}${label}</th>
      ${columns.map(({ cells }: Column): Markup => html`<td class="${cells[at].isBest && 'best'}">${cells[at].text}</td>`)}
    </tr>`
  return html`<table>
    <colgroup></colgroup>
    ${groups.map((group: ColumnGroup): Markup => html`<colgroup span="${group.columns.length}"></colgroup>`)}
    <thead>
      <tr>
        <th rowspan="2">Method</th>
        ${groups.map((group: ColumnGroup): Markup => html`<th colspan="${group.columns.length}">${group.heading}</th>`)}
      </tr>
      <tr>
        ${columns.map(({ heading }: Column): Markup => html`<th scope="col">${heading}</th>`)}
      </tr>
    </thead>
    <tbody>
      ${comparison.methods.map(row)}
    </tbody>
  </table>`
}

function tableNote({ methods: [{ summary }], notes }: Comparison): string {
  const { frameCount, framesWithTruth } = summary
  return [
    framesWithTruth > 0 &&
      'The first group is that of Table III in Choi, Ham and Sohn (2013): mean PSNR and SSIM of the whole frame, and ' +
        'the F-value of the holes, for which lower is better.',
    framesWithTruth > 0 &&
      framesWithTruth < frameCount &&
      `The real view covers ${framesWithTruth} of the ${frameCount} frames.`,
    'Every method is scored on the same holes. Time is that of the fill alone, summed over threads.',
    summary.fray && 'Fray and sparkle are 1 where outlines are as clean as those of the source; blur lowers them too.',
    ...notes,
  ]
    .filter(Boolean)
    .join(' ')
}

function holeSection({ methods }: Comparison, { frame, region, worstFor }: WorstHole, crops: readonly Crop[]): Markup {
  const zoom = Math.max(Math.floor(CROP_WIDTH / region.width), 2)
  const labels = methods.flatMap(({ name, label }: MethodResult): string[] => (worstFor.includes(name) ? [label] : []))
  const figure = ({ label, pngBase64 }: Crop): Markup =>
    html`<figure>
      <img
        alt="${label}, frame ${frame}"
        width="${zoom * region.width}"
        height="${zoom * region.height}"
        src="data:image/png;base64,${pngBase64}"
      />
      <figcaption>${labels.includes(label) ? html`<b>${label}</b>` : label}</figcaption>
    </figure>`
  return html`<section>
    <h3>
      Frame ${frame} <span>at ${region.x}, ${region.y} · ${zoom}× · among the worst for ${labels.join(', ')}</span>
    </h3>
    <div class="crops">${crops.map(figure)}</div>
  </section>`
}

function settings({ name, label, options }: MethodResult): Markup {
  const values = Object.entries(options).map(([key, value]: [string, unknown]): string => `${key} ${String(value)}`)
  return html`<dt>${label}</dt>
    <dd>${[name, ...values].join(' · ')}</dd>`
}

export function reportPage({ comparison, crops }: Report): string {
  const holes = comparison.worstHoles.map((hole: WorstHole, at: number): Markup =>
    holeSection(comparison, hole, crops[at]),
  )
  return html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width" />
        <meta
          http-equiv="Content-Security-Policy"
          content="default-src 'none'; img-src data:; style-src 'unsafe-inline'"
        />
        <title>${comparison.name}: hole filling compared</title>
        ${new Markup(`<style>${PAGE_STYLE}</style>`)}
      </head>
      <body>
        <h1>${comparison.name}: hole filling compared</h1>
        <p>${facts(comparison)}</p>
        <div class="table">${table(comparison)}</div>
        <p class="note">${tableNote(comparison)}</p>
        ${plotsSection(comparison)}
        ${
          holes.length > 0 &&
          html`<h2>The worst holes</h2>
            ${holes}`
        }
        <h2>Settings</h2>
        <dl>${comparison.methods.map(settings)}</dl>
      </body>
    </html>`.source
}

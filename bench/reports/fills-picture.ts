// Every method's fill of the same holes, as one labelled picture.
import sharp, { type OverlayOptions } from 'sharp'
import { html, type Markup } from '../../src/core/analysis/report/markup'
import type { Crop, Report, WorstHole } from '../../src/core/analysis/report/report'

const HOLES_SHOWN = 2
const MOST_COLUMNS = 5
const [TILE, GAP, CAPTION] = [288, 8, 28]

/** The holes that trouble the most methods, so that the choice favours none. */
function hardestCrops({ comparison, crops }: Report): (readonly Crop[])[] {
  return comparison.worstHoles
    .map(({ worstFor }: WorstHole, at: number): [number, readonly Crop[]] => [worstFor.length, crops[at]])
    .sort(([a]: [number, unknown], [b]: [number, unknown]): number => b - a)
    .slice(0, HOLES_SHOWN)
    .map(([, shown]: [number, readonly Crop[]]): readonly Crop[] => shown)
}

export async function fillsPicture(report: Report): Promise<Buffer> {
  const holes = hardestCrops(report)
  const rows = Math.ceil(holes[0].length / MOST_COLUMNS)
  const columns = Math.ceil(holes[0].length / rows)
  const tiles: OverlayOptions[] = []
  const captions: Markup[] = []
  for (const [hole, crops] of holes.entries()) {
    for (const [at, { label, pngBase64 }] of crops.entries()) {
      const left = GAP + (at % columns) * (TILE + GAP)
      const top = GAP + (hole * rows + Math.floor(at / columns)) * (TILE + CAPTION + GAP)
      const input = await sharp(Buffer.from(pngBase64, 'base64')).resize(TILE, TILE, { kernel: 'nearest' }).toBuffer()
      tiles.push({ input, left, top })
      captions.push(html`<text x="${left}" y="${top + TILE + 21}">${label}</text>`)
    }
  }
  const [width, height] = [GAP + columns * (TILE + GAP), GAP + holes.length * rows * (TILE + CAPTION + GAP)]
  const ground = html`<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}">
    <rect width="100%" height="100%" fill="#1a1a1a" />
    <g fill="#e4e4e4" font-family="Inter, sans-serif" font-size="18">${captions}</g>
  </svg>`
  return sharp(Buffer.from(ground.source)).composite(tiles).png({ compressionLevel: 9 }).toBuffer()
}

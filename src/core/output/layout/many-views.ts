// Layouts of more than two views, evenly spaced from the left eye to the right.
import { toneMapped } from '../../base/picture/hdr'
import { createPicture, type Picture, type Size } from '../../base/picture/plane'
import { throwIfCancelled } from '../../base/runtime/cancellation'
import { copyElements, scoped } from '../../base/runtime/heap'
import { gatherOuterViews, shrunkViews, viewBetween, type OuterViews } from '../views/view-between'
import { eyeSize, oneFileLayout, type Layout, type LayoutFile, type Rendition } from './layout'

export const MOST_VIEWS = 32
export const MOST_QUILT_TILES = 16
/** Light-field displays take textures of about this size. */
const QUILT_SIDE = 4096

function shown(views: OuterViews, { toneMap }: Rendition): OuterViews {
  if (!toneMap) return views
  const { left, right } = views
  return {
    left: { ...left, picture: toneMapped(left.picture, toneMap) },
    right: { ...right, picture: toneMapped(right.picture, toneMap) },
  }
}

export function separateViews(count: number): Layout {
  const file = (_: unknown, view: number): LayoutFile => ({
    suffix: `view${String(view + 1).padStart(2, '0')}`,
    arrangement: {
      colour: 'any',
      size: eyeSize,
      gather: gatherOuterViews,
      arrange: (views: OuterViews, rendition: Rendition): Picture =>
        viewBetween(shown(views, rendition), view / (count - 1)),
    },
  })
  const files = Array.from({ length: count }, file)
  return { name: `views-${count}`, label: `${count} views in separate files`, size: eyeSize, files }
}

/** The leftmost view is the bottom left tile, and the rightmost the top right. */
export function quilt(columns: number, rows: number): Layout {
  const factorFor = ({ width, height }: Size): number =>
    Math.ceil(Math.max(columns * width, rows * height) / QUILT_SIDE)
  const size = (eye: Size): Size => ({
    width: columns * Math.ceil(eye.width / factorFor(eye)),
    height: rows * Math.ceil(eye.height / factorFor(eye)),
  })
  const arrange = (views: OuterViews, rendition: Rendition): Picture => {
    const small = shrunkViews(shown(views, rendition), factorFor(views.left.picture))
    const { width, height } = small.left.picture
    const all = createPicture(size(views.left.picture), 8)
    for (let view = 0; view < columns * rows; view++) {
      throwIfCancelled()
      const corner = (rows - 1 - Math.floor(view / columns)) * height * all.width + (view % columns) * width
      scoped((): void => {
        const tile = viewBetween(small, view / (columns * rows - 1))
        for (let y = 0; y < height; y++)
          copyElements(all.data, 4 * (corner + y * all.width), tile.data, 4 * y * width, 4 * width)
      })
    }
    return all
  }
  const advice = ({ width, height }: Size): string =>
    `Looking Glass software reads the grid from a name that ends in _qs${columns}x${rows}a${(width / height).toFixed(2)}.`
  return oneFileLayout(
    { name: `quilt-${columns}x${rows}`, label: `Quilt, ${columns} by ${rows} views`, advice },
    { colour: 'standard', size, gather: gatherOuterViews, arrange },
  )
}

/** `views-N` or `quilt-CxR`, for any numbers within the limits. */
export function manyViewsNamed(name: string): Layout | undefined {
  const [, count] = (/^views-([1-9]\d*)$/.exec(name) ?? []).map(Number)
  if (count >= 2 && count <= MOST_VIEWS) return separateViews(count)
  const [, columns, rows] = (/^quilt-([1-9]\d*)x([1-9]\d*)$/.exec(name) ?? []).map(Number)
  return columns * rows >= 2 && Math.max(columns, rows) <= MOST_QUILT_TILES ? quilt(columns, rows) : undefined
}

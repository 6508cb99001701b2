import { InputError } from '../../base/input-error'
import { amberBlueAnaglyph, anaglyph, greenMagentaAnaglyph, greyAnaglyph } from './anaglyph'
import { checkerboard, columns, rows } from './interleaved'
import type { Layout } from './layout'
import { manyViewsNamed, MOST_QUILT_TILES, MOST_VIEWS, quilt, separateViews } from './many-views'
import { filledDepth, holeMatte, passes } from './passes'
import { rgbd } from './rgbd'
import { separate } from './separate'
import { crossEyed, halfSideBySide, sideBySide } from './side-by-side'
import { sourceDepth, stereoMaps } from './source-depth'
import { halfTopBottom, topBottom } from './top-bottom'
import { viewAlone } from './view-alone'

export const layouts: readonly Layout[] = [
  sideBySide,
  halfSideBySide,
  crossEyed,
  topBottom,
  halfTopBottom,
  separate,
  rows,
  columns,
  checkerboard,
  anaglyph,
  greenMagentaAnaglyph,
  amberBlueAnaglyph,
  greyAnaglyph,
  rgbd,
  quilt(8, 6),
  quilt(5, 9),
  separateViews(8),
  viewAlone,
  holeMatte,
  filledDepth,
  passes,
  sourceDepth,
  stereoMaps,
]

export function layoutNamed(name: string): Layout {
  const found = layouts.find((layout: Layout): boolean => layout.name === name) ?? manyViewsNamed(name)
  if (found) return found
  const names = layouts.map((layout: Layout): string => layout.name).join(', ')
  throw new InputError(
    `There is no layout named "${name}". Choose one of: ${names}. ` +
      `A quilt may have up to ${MOST_QUILT_TILES} tiles each way, and there may be up to ${MOST_VIEWS} views.`,
  )
}

import { InputError } from '../input-error'
import { anaglyph } from './anaglyph'
import type { Layout } from './layout'
import { halfSideBySide, sideBySide } from './side-by-side'
import { halfTopBottom, topBottom } from './top-bottom'
import { viewAlone } from './view-alone'

export const layouts: readonly Layout[] = [sideBySide, halfSideBySide, topBottom, halfTopBottom, anaglyph, viewAlone]

export function layoutNamed(name: string): Layout {
  const found = layouts.find((layout: Layout): boolean => layout.name === name)
  if (found) return found
  const names = layouts.map((layout: Layout): string => layout.name).join(', ')
  throw new InputError(`There is no layout named "${name}". Choose one of: ${names}.`)
}

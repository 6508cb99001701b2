import { InputError } from '../base/input-error'
import { removal } from './removal/removal'
import { convert } from './stereosyn/convert'
import { erase } from './stereosyn/erase'
import { paintDepth } from './stereosyn/paint-depth'
import { remap } from './stereosyn/remap'
import { reshuffle } from './stereosyn/reshuffle'
import { retarget } from './stereosyn/retarget/retarget'
import { stylize } from './stereosyn/stylize'
import { texture } from './stereosyn/texture'
import type { EditKind } from './edit'

export const editKinds: readonly EditKind[] = [
  removal,
  remap,
  retarget,
  paintDepth,
  reshuffle,
  erase,
  texture,
  stylize,
  convert,
]

export function editKindNamed(name: string): EditKind {
  const found = editKinds.find((kind: EditKind): boolean => kind.name === name)
  if (found) return found
  const names = editKinds.map((kind: EditKind): string => kind.name).join(', ')
  throw new InputError(`There is no kind of edit named "${name}". This version has: ${names}.`)
}

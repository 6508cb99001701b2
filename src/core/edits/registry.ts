import { InputError } from '../input-error'
import { removal } from '../removal/removal'
import type { EditKind } from './edit'

export const editKinds: readonly EditKind[] = [removal]

export function editKindNamed(name: string): EditKind {
  const found = editKinds.find((kind: EditKind): boolean => kind.name === name)
  if (found) return found
  const names = editKinds.map((kind: EditKind): string => kind.name).join(', ')
  throw new InputError(`There is no kind of edit named "${name}". This version has: ${names}.`)
}

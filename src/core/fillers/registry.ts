import { InputError } from '../input-error'
import { extend } from './extend'
import type { Filler } from './filler'
import { randomWalk } from './random-walk/random-walk'

export const fillers: readonly Filler[] = [randomWalk, extend]

export const DEFAULT_METHOD: string = 'random-walk'

export function fillerNamed(name: string): Filler {
  const found = fillers.find((filler: Filler): boolean => filler.name === name)
  if (found) return found
  const names = fillers.map((filler: Filler): string => filler.name).join(', ')
  throw new InputError(`There is no method named "${name}". Choose one of: ${names}.`)
}

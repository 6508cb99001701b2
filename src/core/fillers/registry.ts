import { InputError } from '../input-error'
import { extend } from './extend'
import type { Filler } from './filler'

export const fillers: readonly Filler[] = [extend]

export const DEFAULT_METHOD: string = 'extend'

export function fillerNamed(name: string): Filler {
  const found = fillers.find((filler: Filler): boolean => filler.name === name)
  if (found) return found
  const names = fillers.map((filler: Filler): string => filler.name).join(', ')
  throw new InputError(`There is no method named "${name}". Choose one of: ${names}.`)
}

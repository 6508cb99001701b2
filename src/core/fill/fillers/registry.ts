import { InputError } from '../../base/input-error'
import { criminisi } from './exemplar/criminisi'
import { criminisiOcclusion } from './exemplar/criminisi-occlusion'
import { daribo } from './exemplar/daribo'
import { extend } from './extend'
import type { Filler } from './filler'
import { finishing } from './finish-fill'
import { neural } from './neural/neural'
import { randomWalk } from './random-walk/random-walk'
import { stretch } from './stretch'
import { telea } from './telea'
import { weave } from './weave/weave'
import { wexler } from './wexler/wexler'

export const fillers: readonly Filler[] = [
  weave,
  randomWalk,
  extend,
  stretch,
  telea,
  criminisi,
  criminisiOcclusion,
  daribo,
  wexler,
  neural,
].map(finishing)

export const DEFAULT_METHOD: string = 'weave'

/** With the users' own, which this process has loaded. */
const known = [...fillers]

/** The built-in `stretch` gives way: the released example of a user's filler has that name. */
export function isNameFree(name: string): boolean {
  const found = findFiller(name)
  return !found || (name === stretch.name && fillers.includes(found))
}

export function addFiller(filler: Filler): void {
  const place = known.findIndex(({ name }) => name === filler.name)
  known[place < 0 ? known.length : place] = filler
}

export function findFiller(name: string): Filler | undefined {
  return known.find((filler: Filler): boolean => filler.name === name)
}

export function fillerNamed(name: string): Filler {
  const found = findFiller(name)
  if (found) return found
  const names = known.map((filler: Filler): string => filler.name).join(', ')
  throw new InputError(`There is no method named "${name}". Choose one of: ${names}.`)
}

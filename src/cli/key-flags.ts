// `--key` and `--floating-window`: the view's keyframes on the command line.
import { InvalidArgumentError, type Command } from 'commander'
import { MOST_WINDOW, viewKeySchema, type ViewKey } from '../contract/budget'
import type { View } from '../contract/project'
import { keysOf } from '../core/base/geometry/keyed-view'
import { parseNumber } from './input-parsers'

type Window = Pick<ViewKey, 'windowLeft' | 'windowRight'>

export interface KeyFlags {
  readonly key?: readonly ViewKey[]
  readonly floatingWindow?: Window
  readonly strength?: number
  readonly convergence?: number
}

const FIELDS = new Map([
  ['strength', 'strength'],
  ['convergence', 'convergence'],
  ['left', 'windowLeft'],
  ['right', 'windowRight'],
])

export function addKeyOptions(command: Command): Command {
  return command
    .option(
      '--key <frame:values>',
      'change the view from a frame on, as in 48:cut,strength=2,convergence=0.4,left=1,right=0; may be repeated',
      (text: string, before: ViewKey[] = []): ViewKey[] => [...before, parseKey(text)],
    )
    .option(
      '--floating-window <left[,right]>',
      "mask the picture's sides so that they stand before the screen, by this percent of the width",
      parseWindow,
    )
}

function parseKey(text: string): ViewKey {
  const wrong = new InvalidArgumentError(
    `Give a frame, a colon, and any of cut, strength=0..100, convergence=N, left=0..${MOST_WINDOW} and right=0..${MOST_WINDOW}, with commas between.`,
  )
  const match = /^(\d{1,9}):(.*)$/.exec(text)
  if (!match) throw wrong
  const key: Record<string, unknown> = { frame: Number(match[1]) }
  for (const part of match[2].split(',').filter(Boolean)) {
    const [name, ...values] = part.trim().split('=')
    const field = FIELDS.get(name)
    if (name === 'cut' && values.length === 0) key.startsShot = true
    else if (field && values.length === 1) key[field] = parseNumber(values[0])
    else throw wrong
  }
  const { data } = viewKeySchema.safeParse(key)
  if (!data) throw wrong
  return data
}

function parseWindow(text: string): Window {
  const sides = text.split(',').map(parseNumber)
  if (sides.length > 2 || sides.some((side: number): boolean => side < 0 || side > MOST_WINDOW))
    throw new InvalidArgumentError(`Give one or two numbers from 0 to ${MOST_WINDOW}, such as 1.5,0.`)
  return { windowLeft: sides[0], windowRight: sides.at(-1)! }
}

/** A flag for the whole clip replaces that value in the project's keys. */
export function keysWith(
  view: View,
  { key = [], floatingWindow, strength, convergence }: KeyFlags,
): Pick<View, 'keys'> {
  if (!view.keys && key.length === 0 && !floatingWindow) return {}
  const overridden = keysOf(view).map((saved: ViewKey): ViewKey => ({
    ...saved,
    ...(strength !== undefined && { strength: null }),
    ...(convergence !== undefined && { convergence: null }),
  }))
  return {
    keys: keysOf({ keys: [...overridden, ...key] }).map((each: ViewKey): ViewKey => ({ ...each, ...floatingWindow })),
  }
}

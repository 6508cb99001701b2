import { basename, dirname, parse } from 'node:path'

/** Frames called only by their number are named by their folder. */
export function trackName(path: string): string {
  const name = parse(path).name.replace(/[-_. ]?%\d*d/, '')
  return /^[\d_]*$/.test(name) ? basename(dirname(path)) || name : name
}

export function hasWord(path: string, word: RegExp): boolean {
  return trackName(path)
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .split(/[^a-z]+/)
    .some((each: string): boolean => word.test(each))
}

export const DISPARITY_WORD = /^disp(arity|arities)?(maps?)?$/
export const DEPTH_WORD = /^depths?(maps?)?$/

export function isOnlyRight(path: string): boolean {
  return hasWord(path, /^(right|r|rcam)$/) && !hasWord(path, /^(left|l|lcam)$/)
}

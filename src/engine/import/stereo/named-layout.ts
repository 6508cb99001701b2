// What a file's name says of its layout, by the conventions of VR players, Bino, sView, iw3 and film releases.
import type { Packed } from './packing'

export interface NamedPacking extends Packed {
  /** Endings such as `_LR` and `-ab` may mean something else, so the picture must not contradict them. */
  readonly isAmbiguous: boolean
}

const ANYWHERE: readonly [RegExp, Packed][] = [
  [/ (h|half ?)rgb ?d /, { kind: 'rgbd', length: 'half' }],
  [/ rgb ?d /, { kind: 'rgbd', length: 'full' }],
  [/ (rlf|cross ?eyed?) /, { kind: 'sbs', length: 'full', isRightFirst: true }],
  [/ (lrf|(f|full ?)sbs|sbs full) /, { kind: 'sbs', length: 'full' }],
  [/ ((h|half ?)sbs|sbs half) /, { kind: 'sbs', length: 'half' }],
  [/ (sbs|side by side|3dh) /, { kind: 'sbs' }],
  [/ (tbf|ftab|full ?(tb|ou|tab)) /, { kind: 'tb', length: 'full' }],
  [/ (htab|half ?(tb|ou|tab)) /, { kind: 'tb', length: 'half' }],
  [/ (top bottom|over under|3dv) /, { kind: 'tb' }],
]

const AT_THE_END: readonly [RegExp, Packed][] = [
  [/[-_.](lr|rl)q$/, { kind: 'sbs', length: 'half' }],
  [/-(lr|rl)$/, { kind: 'sbs', length: 'full' }],
  [/[_. ](lr|rl)([_.](180|360))?$/, { kind: 'sbs', length: 'usually half' }],
  [/[-_.]((ab|ba)q|hou)$/, { kind: 'tb', length: 'half' }],
  [/-(ab|ba)$/, { kind: 'tb', length: 'full' }],
  [/[-_. ](tb|bt|ou|tab)([_.](180|360))?$/, { kind: 'tb', length: 'usually half' }],
]

/** `name` has no extension and no frame number. */
export function packingInName(name: string): NamedPacking | undefined {
  const lower = name.toLowerCase()
  const words = ` ${lower.replace(/[^a-z0-9]+/g, ' ')} `
  const isRightFirst = /[-_. ](rl|ba|bt)q?([_.](180|360))?$/.test(lower)
  for (const [pattern, packed] of ANYWHERE) {
    // Data sets are called RGB-D too.
    if (pattern.test(words)) return { isRightFirst, ...packed, isAmbiguous: packed.kind === 'rgbd' }
  }
  const ending = AT_THE_END.find(([pattern]: [RegExp, Packed]): boolean => pattern.test(lower))
  return ending && { ...ending[1], isRightFirst, isAmbiguous: true }
}

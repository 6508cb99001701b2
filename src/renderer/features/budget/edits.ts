// What the user does to the keys of the shot at the playhead, and to those of every shot at once.
import type { ViewKey } from '../../../contract/budget'
import { parallaxRequest, type EyePixel } from '../../../contract/ipc/requests/budget'
import type { Project, View } from '../../../contract/project'
import { fitToBudget } from '../../../core/analysis/budget/fit'
import type { DepthScale, FrameDepth } from '../../../core/analysis/budget/frame-depth'
import { placementsOf, settingsOf } from '../../../core/analysis/budget/placement'
import { budgetReport, reportJson } from '../../../core/analysis/budget/report'
import {
  changedAt,
  keyAt,
  spanKeys,
  tidied,
  withKey,
  withSpanKeys,
  type KeyValues,
} from '../../../core/analysis/budget/shot-keys'
import { warningsOf, type Warning } from '../../../core/analysis/budget/warnings'
import { keysOf, plainKey } from '../../../core/base/geometry/keyed-view'
import type { FrameSpan } from '../../../core/graph/key'
import { askEngine } from '../../base/ipc/engine'
import { callMain } from '../../base/ipc/main'
import { useClip } from '../../state/clip'
import { useMessages } from '../../state/messages'
import { usePlayhead } from '../../state/playhead'
import { useProject } from '../../state/project'
import { useBudget } from './store'

export interface ShotHere {
  readonly view: View
  readonly scale: DepthScale
  readonly span: FrameSpan
  readonly keys: ViewKey[]
  /** The playhead's key, or the one that it would get. */
  readonly here: ViewKey
}

/** A shot starts at each cut that has been found, and at each key that says so. */
function shotAt(frame: number): ShotHere | undefined {
  const [view, { scale, measured }, { cuts, frameCount }] = [useProject().project?.view, useBudget(), useClip()]
  if (!view || !scale) return undefined
  let [first, last] = [0, frameCount - 1]
  const flagged = [...keysOf(view), ...measured].filter(({ startsShot }: ViewKey | FrameDepth): boolean => startsShot)
  for (const start of [...cuts, ...flagged.map((each: ViewKey | FrameDepth): number => each.frame)]) {
    if (start <= frame) first = Math.max(first, start)
    else last = Math.min(last, start - 1)
  }
  const span = { first, last }
  return { view, scale, span, keys: spanKeys(view, scale, span), here: keyAt(view, scale, frame) }
}

export const shotHere = (): ShotHere | undefined => shotAt(usePlayhead().frame)

function setKeys(label: string, keys: ViewKey[] | undefined, continuous = false): void {
  const write = ({ view }: Project): void => {
    if (keys) view.keys = keys
    else delete view.keys
  }
  useProject().edit(label, write, continuous)
}

function editShot(
  label: string,
  shot: ShotHere | undefined,
  change: (shot: ShotHere) => ViewKey[],
  continuous = false,
): void {
  if (shot)
    setKeys(
      label,
      tidied(withSpanKeys(shot.view, shot.scale, shot.span, useClip().frameCount, change(shot))),
      continuous,
    )
}

export function changeShot(label: string, values: KeyValues, continuous = false): void {
  editShot(label, shotHere(), ({ keys, here }: ShotHere): ViewKey[] => changedAt(keys, here, values), continuous)
}

export function resetShot(): void {
  editShot('Reset Shot', shotHere(), ({ span }: ShotHere): ViewKey[] => [plainKey(span.first)])
}

export function hasKeyHere(): boolean {
  const shot = shotHere()
  return (
    shot !== undefined &&
    shot.keys.length > 1 &&
    shot.keys.some(({ frame }: ViewKey): boolean => frame === shot.here.frame)
  )
}

/** A shot's first frame always has a key, so there it adds the one at the shot's end, or takes the next key's values. */
export function toggleKey(): void {
  const removed = ({ keys, here, span }: ShotHere): ViewKey[] => {
    const [opening, ...others] = keys.filter(({ frame }: ViewKey): boolean => frame !== here.frame)
    return [{ ...opening, frame: span.first }, ...others]
  }
  const added = ({ view, scale, keys, here, span }: ShotHere): ViewKey[] =>
    withKey(keys, here.frame === span.first ? keyAt(view, scale, span.last) : here)
  if (hasKeyHere()) editShot('Remove Keyframe', shotHere(), removed)
  else editShot('Add Keyframe', shotHere(), added)
}

/** Puts what a pixel shows on the screen plane. */
export async function convergeOn(pixel: EyePixel): Promise<void> {
  const store = useProject()
  const { project } = store
  useBudget().isPicking = false
  if (!project) return
  const parallax = await askEngine(parallaxRequest, project, pixel, {})
  const converged = ({ view, scale, keys, here }: ShotHere): ViewKey[] => {
    const placement = placementsOf(view, scale)(pixel.frame)
    const { convergence } = settingsOf({ ...placement, offset: placement.offset - parallax }, scale)
    return changedAt(keys, here, { convergence })
  }
  if (store.project === project) editShot('Converge', shotAt(pixel.frame), converged)
}

/** The survey calls this once in to out is measured. */
export async function finishPending(): Promise<void> {
  const [budget, { project }, { range, frameCount, framesPerSecond }] = [useBudget(), useProject(), useClip()]
  const { pending, scale, settings } = budget
  budget.pending = null
  if (!project || !scale) return
  if (pending === 'fit') {
    const frames = budget.measured.filter(
      ({ frame }: FrameDepth): boolean => frame >= range.first && frame <= range.last,
    )
    setKeys('Fit to Budget', fitToBudget(project.view, settings, { frames, scale, frameCount, framesPerSecond }))
    if (warningsOf(budget.inRange, settings).some(({ kind }: Warning): boolean => kind === 'vertical'))
      useMessages().show({
        kind: 'error',
        text: 'The vertical disparity remains. Fitting moves the eyes only sideways.',
      })
  } else if (pending === 'report') {
    await callMain('saveText', {
      name: `${project.name} budget.json`,
      text: reportJson(budgetReport(budget.inRange, settings)),
    })
  }
}

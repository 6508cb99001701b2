import { grouped, hasClip, type Action } from '../../shared/actions/action'
import { useScores } from '../../shared/scores/store'
import { visitNext, type Finding } from './visit'

/** The two actions that go to the finding before and after the playhead. */
export function stepping(
  id: string,
  noun: string,
  keys: [string, string],
  findings: () => readonly Finding[],
): Action[] {
  const enabled = (): boolean => hasClip() && findings().length > 0
  const step = (direction: 1 | -1): void => visitNext(findings(), direction)
  return grouped('Playback', 'findings', [
    { id: `previous-${id}`, label: `Previous ${noun}`, keys: [keys[0]], enabled, run: () => step(-1) },
    { id: `next-${id}`, label: `Next ${noun}`, keys: [keys[1]], enabled, run: () => step(1) },
  ])
}

export const measuringActions: Action[] = grouped('Playback', 'findings', [
  {
    id: 'measure-range',
    label: 'Measure While Paused',
    checked: () => useScores().measuresRange,
    run: () => (useScores().measuresRange = !useScores().measuresRange),
  },
])

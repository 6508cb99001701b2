import type { Warning } from '../../../core/analysis/budget/warnings'
import { grouped, hasClip, type Action } from '../../shared/actions/action'
import { usePlayhead } from '../../state/playhead'
import { useWorkspace } from '../../state/workspace'
import { hasKeyHere, resetShot, shotHere, toggleKey } from './edits'
import { useBudget } from './store'

const isMeasured = (): boolean => hasClip() && useBudget().scale !== null
const isIdle = (): boolean => hasClip() && useBudget().pending === null
const hasWarnings = (): boolean => hasClip() && useBudget().warnings.length > 0

function whenMeasured(pending: 'fit' | 'report'): void {
  usePlayhead().speed = 0
  useBudget().pending = pending
}

function stepToWarning(direction: 1 | -1): void {
  const playhead = usePlayhead()
  const frames = useBudget().warnings.map(({ worstFrame }: Warning): number => worstFrame)
  frames.sort((a: number, b: number): number => direction * (a - b))
  playhead.seek(frames.find((frame: number): boolean => direction * (frame - playhead.frame) > 0) ?? frames[0])
}

export const budgetActions: Action[] = [
  ...grouped('Edit', 'budget', [
    {
      id: 'converge',
      label: 'Click to Converge',
      keys: ['C'],
      enabled: isMeasured,
      checked: (): boolean => useBudget().isPicking,
      run: (): void => {
        useWorkspace().view = 'stereo'
        useBudget().isPicking = !useBudget().isPicking
      },
    },
    {
      id: 'depth-key',
      label: 'Depth Keyframe',
      keys: ['Shift+K'],
      enabled: (): boolean => isMeasured() && shotHere()?.span.first !== shotHere()?.span.last,
      checked: hasKeyHere,
      run: toggleKey,
    },
    { id: 'reset-shot', label: "Reset the Shot's Depth", enabled: isMeasured, run: resetShot },
    { id: 'fit-budget', label: 'Fit to Budget', enabled: isIdle, run: (): void => whenMeasured('fit') },
  ]),
  ...grouped('Playback', 'budget', [
    {
      id: 'previous-warning',
      label: 'Previous Depth Warning',
      keys: ['Shift+D'],
      enabled: hasWarnings,
      run: (): void => stepToWarning(-1),
    },
    {
      id: 'next-warning',
      label: 'Next Depth Warning',
      keys: ['D'],
      enabled: hasWarnings,
      run: (): void => stepToWarning(1),
    },
  ]),
]

export const budgetReportActions: Action[] = grouped('File', 'export', [
  {
    id: 'export-budget',
    label: 'Export Depth Check as JSON…',
    enabled: isIdle,
    run: (): void => whenMeasured('report'),
  },
])

import { grouped, hasClip, type Action } from '../../shared/actions/action'
import { useCompare } from '../../features/compare/store'
import { useReportExport } from '../../features/compare/report-export'
import { exportScores } from '../../features/flicker/export-scores'
import { useFlicker } from '../../features/flicker/store'
import { useReview } from '../../features/review/store'
import { useWorkspace } from '../../state/workspace'
import { useScores } from '../../shared/scores/store'
import { visitNext, type Finding } from '../../features/findings/visit'

function stepping(id: string, noun: string, keys: [string, string], findings: () => readonly Finding[]): Action[] {
  const enabled = (): boolean => hasClip() && findings().length > 0
  const step = (direction: 1 | -1): void => visitNext(findings(), direction)
  return grouped('Playback', 'findings', [
    { id: `previous-${id}`, label: `Previous ${noun}`, keys: [keys[0]], enabled, run: (): void => step(-1) },
    { id: `next-${id}`, label: `Next ${noun}`, keys: [keys[1]], enabled, run: (): void => step(1) },
  ])
}

export const reportActions: Action[] = grouped('File', 'export', [
  {
    id: 'export-report',
    label: 'Export Report…',
    enabled: (): boolean => useScores().hasFill && !useReportExport().isRunning,
    run: (): Promise<void> => {
      useWorkspace().view = 'compare'
      useCompare().ensureRival()
      return useReportExport().start()
    },
  },
  {
    id: 'export-scores',
    label: 'Export Scores as CSV…',
    enabled: (): boolean => hasClip() && useScores().progress > 0,
    run: exportScores,
  },
])

export const analysisActions: Action[] = [
  ...stepping('uncertain', 'Frame to Check', ['Shift+N', 'N'], (): Finding[] => useReview().flags),
  ...stepping('spike', 'Spike', [',', '.'], (): Finding[] => useFlicker().spikes),
  ...grouped('Playback', 'findings', [
    {
      id: 'measure-range',
      label: 'Measure While Paused',
      checked: (): boolean => useScores().measuresRange,
      run: (): boolean => (useScores().measuresRange = !useScores().measuresRange),
    },
  ]),
  ...grouped('View', 'compare', [
    {
      id: 'flip',
      label: 'Flip Between A and B',
      keys: ['X'],
      enabled: (): boolean => hasClip() && useWorkspace().view === 'compare',
      run: (): void => useCompare().flip(),
    },
  ]),
]

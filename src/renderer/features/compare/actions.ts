import { grouped, hasClip, type Action } from '../../shared/actions/action'
import { useScores } from '../../shared/scores/store'
import { useWorkspace } from '../../state/workspace'
import { useReportExport } from './report-export'
import { useCompare } from './store'

export const compareActions: Action[] = [
  ...grouped('File', 'export', [
    {
      id: 'export-report',
      label: 'Export Report…',
      enabled: () => useScores().hasFill && !useReportExport().isRunning,
      run: () => {
        useWorkspace().view = 'compare'
        useCompare().ensureRival()
        return useReportExport().start()
      },
    },
  ]),
  ...grouped('View', 'compare', [
    {
      id: 'flip',
      label: 'Flip Between A and B',
      keys: ['X'],
      enabled: () => hasClip() && useWorkspace().view === 'compare',
      run: () => useCompare().flip(),
    },
  ]),
]

import { grouped, hasClip, type Action } from '../../shared/actions/action'
import { useScores } from '../../shared/scores/store'
import { stepping } from '../findings/actions'
import { exportScores } from './export-scores'
import { useFlicker } from './store'

export const flickerActions: Action[] = [
  ...grouped('File', 'export', [
    {
      id: 'export-scores',
      label: 'Export Scores as CSV…',
      enabled: () => hasClip() && useScores().progress > 0,
      run: exportScores,
    },
  ]),
  ...stepping('spike', 'Spike', [',', '.'], () => useFlicker().spikes),
]

import { framesCsv } from '../../../core/analysis/report/csv'
import { fileName } from '../../base/format'
import { callMain } from '../../base/ipc/main'
import { whenChecked } from '../../shared/frames/revisions'
import { useScores } from '../../shared/scores/store'
import { useMessages } from '../../state/messages'
import { useProject } from '../../state/project'

/** What the graph holds now, with every score, as in a report's file of frames. */
export async function exportScores(): Promise<void> {
  await whenChecked()
  const [{ name }, { measured, progress }] = [useProject().project!, useScores()]
  const path = await callMain('saveText', { name: `${name.slice(0, 150)} scores.csv`, text: framesCsv(name, measured) })
  const lacking = progress < 1 ? ` It holds the ${Math.floor(progress * 100)}% that is measured so far.` : ''
  if (path) useMessages().show({ kind: 'notice', text: `Saved ${fileName(path)}.${lacking}` })
}

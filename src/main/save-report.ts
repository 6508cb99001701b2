import type { BrowserWindow } from 'electron'
import { existsSync } from 'node:fs'
import { basename, join } from 'node:path'
import type { ReportTexts } from '../core/analysis/report/files'
import { ask, chooseOutput, fileNameFor } from './dialogs'
import type { Document } from './document'

/** Asks where the page goes, and writes the other files beside it. Null if the user cancelled. */
export async function saveReport(
  window: BrowserWindow,
  document: Document,
  texts: ReportTexts,
): Promise<string | null> {
  const suggestion = join(document.folder, `${fileNameFor(document.project.name)} report.html`)
  const chosen = await chooseOutput(window, 'Export Report', suggestion)
  if (!chosen) return null
  const { reportPaths, writeReport } = await import('../engine/report/write-report')
  const { refuseToReplace } = await import('../engine/render/destination')
  const stem = chosen.path.slice(0, -'.html'.length)
  await refuseToReplace(reportPaths(stem), document.project, true)
  // The system's dialog asks only about the page.
  const unasked = reportPaths(stem)
    .slice(chosen.mayReplace ? 1 : 0)
    .filter(existsSync)
  const names = unasked.map((path: string): string => basename(path)).join(', ')
  if (names && (await ask(window, `Replace ${names}?`, 'A report is four files.', ['Replace', 'Cancel'])) !== 0)
    return null
  return writeReport(stem, (): ReportTexts => texts)
}

import { writeFile } from 'node:fs/promises'
import { basename, join } from 'node:path'
import { REPORT_ENDINGS, type ReportTexts } from '../../core/analysis/report/files'
import { writeWhole } from '../render/destination'

/** The page comes first. `stem` is a path without its extension. */
export function reportPaths(stem: string): string[] {
  return REPORT_ENDINGS.map((ending: string): string => stem + ending)
}

/** Writes all the files or none, and gives the page's path. `make` starts only once the folder has proved writable. */
export async function writeReport(stem: string, make: () => ReportTexts | Promise<ReportTexts>): Promise<string> {
  const [page] = reportPaths(stem)
  const name = basename(stem)
  await writeWhole(page, reportPaths(name), async (folder: string): Promise<void> => {
    const texts = await make()
    for (const ending of REPORT_ENDINGS) await writeFile(join(folder, name + ending), texts[ending])
  })
  return page
}

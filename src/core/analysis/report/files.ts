import { framesCsv, summaryCsv } from './csv'
import { reportPage } from './page'
import type { Report } from './report'

/** What follows the report's name in each of its files. */
export const REPORT_ENDINGS = ['.html', '.json', '.csv', '-frames.csv'] as const

export type ReportTexts = Record<(typeof REPORT_ENDINGS)[number], string>

export function reportTexts(report: Report): ReportTexts {
  const { comparison } = report
  return {
    '.html': reportPage(report),
    '.json': `${JSON.stringify(comparison, null, 2)}\n`,
    '.csv': summaryCsv(comparison),
    '-frames.csv': framesCsv(comparison.name, comparison.methods),
  }
}

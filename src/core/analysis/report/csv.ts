import { measures, type Measure } from '../metrics/measures'
import type { FrameScores } from '../metrics/scores'
import type { Comparison, MeasuredMethod, MethodResult } from './report'

type Field = string | number | null

/** These came after the summary's time, whose column keeps its place. */
const LATE_COLUMNS: readonly Measure[] = [measures.fray, measures.sparkle]
const EARLY_COLUMNS = Object.values<Measure>(measures).filter((measure) => !LATE_COLUMNS.includes(measure))
const COLUMNS = [...EARLY_COLUMNS, ...LATE_COLUMNS]
const namesOf = (columns: readonly Measure[]): string[] => columns.map(({ name }) => name)
/** Without it, Excel reads the file in the system's code page. */
const BYTE_ORDER_MARK = '\uFEFF'

function fieldText(field: Field): string {
  if (typeof field !== 'string') return field === null ? '' : String(Number(field.toFixed(6)))
  // A spreadsheet would run these as a formula. Where lists are split at semicolons, a cell may start after one.
  const inert = field.replace(/(^|[;\t\r\n])(?=[\s"]*[=+\-@＝＋－＠])/g, "$1'")
  return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert
}

/** RFC 4180. */
export function csvText(rows: readonly (readonly Field[])[]): string {
  return BYTE_ORDER_MARK + rows.map((row: readonly Field[]): string => `${row.map(fieldText).join(',')}\r\n`).join('')
}

/** One row for each method and frame. */
export function framesCsv(sequence: string, methods: readonly Omit<MeasuredMethod, 'seconds'>[]): string {
  const rows = methods.flatMap(({ name, frames }: Omit<MeasuredMethod, 'seconds'>): Field[][] =>
    frames.map((scores: FrameScores): Field[] => [
      sequence,
      name,
      scores.frame,
      ...COLUMNS.map(({ of }: Measure): Field => of(scores)),
    ]),
  )
  return csvText([['sequence', 'method', 'frame', ...namesOf(COLUMNS)], ...rows])
}

/** One row for each method. */
export function summaryCsv({ name: sequence, methods }: Comparison): string {
  const rows = methods.map(({ name, summary, secondsPerFrame }: MethodResult): Field[] => [
    sequence,
    name,
    summary.frameCount,
    ...EARLY_COLUMNS.map(({ of }) => of(summary)),
    secondsPerFrame,
    ...LATE_COLUMNS.map(({ of }) => of(summary)),
  ])
  const scores = [...namesOf(EARLY_COLUMNS), 'seconds_per_frame', ...namesOf(LATE_COLUMNS)]
  return csvText([['sequence', 'method', 'frames', ...scores], ...rows])
}

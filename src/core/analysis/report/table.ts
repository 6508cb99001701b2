// Methods down the side and groups of scores across, as in Table III of Choi, Ham and Sohn (2013).
import { bestOf, headingOf, measures, valueText, type Measure } from '../metrics/measures'
import type { Comparison, MethodResult } from './report'

export interface Column {
  readonly heading: string
  /** One for each method. */
  readonly cells: readonly { readonly text: string; readonly isBest: boolean }[]
}

export interface ColumnGroup {
  readonly heading: string
  readonly columns: readonly Column[]
}

/** The paper's: PSNR and SSIM of the whole frame, and the F-value of the holes. */
export const PAPER_MEASURES: readonly Measure[] = [measures.psnr, measures.ssim, measures.fValue]

export function columnOf(
  measure: Pick<Measure, 'label' | 'unit' | 'digits' | 'better'>,
  values: readonly (number | null)[],
): Column {
  const best = bestOf(measure.better, values)
  return {
    heading: headingOf(measure),
    cells: values.map((value: number | null): Column['cells'][number] => {
      const text = valueText(measure, value)
      return { text, isBest: best !== null && text === valueText(measure, best) }
    }),
  }
}

export function scoreColumn({ methods }: Comparison, measure: Measure): Column {
  return columnOf(
    measure,
    methods.map(({ summary }: MethodResult): number | null => measure.of(summary)),
  )
}

export const TIME = { label: 'Time', unit: 's a frame', digits: 3, better: 'lower' } as const

export function timeColumn({ methods }: Comparison, label: string = TIME.label): Column {
  return columnOf(
    { ...TIME, label },
    methods.map(({ secondsPerFrame }: MethodResult): number => secondsPerFrame),
  )
}

/** Without the scores that the footage does not allow. */
export function comparisonTable(comparison: Comparison): ColumnGroup[] {
  const { holePsnr, holeSsim, flicker, truthFlicker, seenShare, fray, sparkle } = measures
  const columns = (wanted: readonly Measure[]): Column[] =>
    wanted
      .filter(({ of }: Measure): boolean =>
        comparison.methods.some(({ summary }: MethodResult): boolean => of(summary) !== null),
      )
      .map((measure: Measure): Column => scoreColumn(comparison, measure))
  return [
    { heading: comparison.name, columns: columns(PAPER_MEASURES) },
    { heading: 'In the holes', columns: columns([holePsnr, holeSsim, flicker, truthFlicker, seenShare]) },
    { heading: 'Cost', columns: [timeColumn(comparison)] },
    { heading: 'At outlines', columns: columns([fray, sparkle]) },
  ].filter((group: ColumnGroup): boolean => group.columns.length > 0)
}

/** Aligned, so that it reads in a terminal too. The first column is text and the rest are numbers. */
export function markdownTable(rows: readonly (readonly string[])[]): string {
  const escaped = rows.map((row: readonly string[]): string[] =>
    row.map((text: string): string => text.replace(/[|<\\]/g, '\\$&').replace(/\p{Cc}/gu, ' ')),
  )
  const widths = escaped[0].map((_: string, at: number): number =>
    Math.max(3, ...escaped.map((row: string[]): number => row[at].length)),
  )
  const rule = widths.map((width: number, at: number): string => (at ? ':' : '-').padStart(width, '-'))
  const padded = (text: string, at: number): string => (at ? text.padStart(widths[at]) : text.padEnd(widths[at]))
  return escaped
    .toSpliced(1, 0, rule)
    .map((row: string[]): string => `| ${row.map(padded).join(' | ')} |\n`)
    .join('')
}

export function methodsTable(names: readonly string[], columns: readonly Column[], bold: boolean = true): string {
  const cell = ({ cells }: Column, row: number): string =>
    bold && cells[row].isBest ? `**${cells[row].text}**` : cells[row].text
  return markdownTable([
    ['Method', ...columns.map(({ heading }: Column): string => heading)],
    ...names.map((name: string, row: number): string[] => [
      name,
      ...columns.map((column: Column): string => cell(column, row)),
    ]),
  ])
}

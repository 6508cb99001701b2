// Tables II and III and Fig. 17 of Choi, Ham and Sohn (2013), from our own measurements.
import { measures, scoreText, type Measure } from '../../src/core/analysis/metrics/measures'
import type { Comparison, MethodResult } from '../../src/core/analysis/report/report'
import {
  PAPER_MEASURES,
  markdownTable,
  methodsTable,
  scoreColumn,
  timeColumn,
  type Column,
} from '../../src/core/analysis/report/table'

export const PAPER_SCENARIO = { from: 'cam3', to: 'cam4', frameCount: 100, width: 1024, height: 768 } as const

export function isPaperScenario({ from, to, width, height, range, methods }: Comparison): boolean {
  const run = { from, to, width, height, frameCount: methods[0].summary.framesWithTruth }
  return (
    range.first === 0 &&
    Object.entries(PAPER_SCENARIO).every(
      ([key, value]: [string, unknown]): boolean => run[key as keyof typeof run] === value,
    )
  )
}

function scenarioRow({ name, width, height, range, from, to, methods: [{ summary }] }: Comparison): string[] {
  const frames = [`${range.first}–${range.last}`, String(summary.framesWithTruth)]
  return [name, `${width}×${height}`, ...frames, `${from} → ${to}`, scoreText(measures.holeShare, summary)]
}

export function paperTables(comparisons: readonly Comparison[], timing: string): string {
  const labels = comparisons[0].methods.map(({ label }: MethodResult): string => label)
  const scores = comparisons.flatMap((comparison: Comparison): Column[] =>
    PAPER_MEASURES.map((measure: Measure): Column =>
      scoreColumn(comparison, { ...measure, label: `${comparison.name} ${measure.label}` }),
    ),
  )
  const times = comparisons.map((comparison: Comparison): Column => timeColumn(comparison, comparison.name))
  const warnings = comparisons.flatMap((comparison: Comparison): string[] =>
    isPaperScenario(comparison)
      ? []
      : [
          `**${comparison.name} is not the paper's experiment** (cam3 → cam4, 100 frames of 1024×768). ` +
            "Its figures cannot be set beside the paper's.\n",
        ],
  )
  return [
    '# The tables of Choi, Ham and Sohn (2013), measured with Stereoloom\n',
    ...warnings,
    '## Scenario (Table II)\n',
    markdownTable([
      ['Name', 'Resolution', 'Frames', 'With truth', 'Cameras', 'Hole size'],
      ...comparisons.map(scenarioRow),
    ]),
    '## Quality (Table III)\n',
    methodsTable(labels, scores),
    '## Cost (Fig. 17)\n',
    methodsTable(labels, times),
    `${timing}\n`,
  ].join('\n')
}

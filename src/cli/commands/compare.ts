import { existsSync } from 'node:fs'
import { join } from 'node:path'
import type { Command } from 'commander'
import type { Camera, Project, Track } from '../../contract/project'
import type { Filler } from '../../core/fill/fillers/filler'
import { fillerNamed, fillers } from '../../core/fill/fillers/registry'
import { InputError } from '../../core/base/input-error'
import { reportTexts, type ReportTexts } from '../../core/analysis/report/files'
import { findingsText } from '../../core/analysis/report/findings'
import type { Comparison, MethodResult } from '../../core/analysis/report/report'
import { comparisonTable, methodsTable, type Column, type ColumnGroup } from '../../core/analysis/report/table'
import { looseTrack } from '../../engine/import/loose-track'
import { refuseToReplace } from '../../engine/render/destination'
import { reportPaths, writeReport } from '../../engine/report/write-report'
import { addFillerOption, loadFillers, type FillerFlag } from '../filler-flag'
import { addInputOptions, projectFromInputs, type InputOptions } from '../input-options'
import { parseNames, parseWhole } from '../input-parsers'
import { addMethodOptions, withMethodOptions, type Assignment } from '../method-flags'
import { hideOptions } from '../option-groups'
import { printNotice } from '../print'
import { withProgress, type Hooks } from '../with-progress'

interface CompareOptions extends InputOptions, FillerFlag {
  readonly methods: readonly string[]
  readonly truth?: string
  readonly output: string
  readonly overwrite?: boolean
  readonly option?: readonly Assignment[]
  readonly threads?: number
}

export function registerCompare(program: Command): void {
  const command = program
    .command('compare')
    .description('fill the same holes with several methods, and write a report in HTML, JSON and CSV')
    .requiredOption(
      '--methods <a,b,c>',
      'the methods to compare, with commas between, or "all" for all that need no model',
      parseNames,
    )
    .option('--truth <view>', "the real view: a track or a camera's name (default: the camera at the target)")
    .requiredOption('-o, --output <folder>', 'where the report goes')
    .option('--overwrite', 'replace a report that exists')
  addFillerOption(
    addMethodOptions(
      addInputOptions(command),
      'set an option of one of the methods, as in telea.radius=3; may be repeated',
    ),
    'which is compared too; may be repeated',
  )
    .option('--threads <n>', 'worker threads; with 0, times are CPU time (default: one a core)', parseWhole)
    .action(compare)
  hideOptions(command, 'method', 'layout')
}

async function compare(inputs: string[], options: CompareOptions): Promise<void> {
  const own = await loadFillers(options)
  const methods = [...new Set([...methodsNamed(options.methods), ...own])]
  const recognised = await projectFromInputs(inputs, options)
  recognised.assumptions.forEach(printNotice)
  const project = withOptionsOf(methods, recognised.project, options.option ?? [])
  const settings = { methods, truth: truthTrack(project, options), threads: options.threads }
  const stem = join(options.output, 'report')
  await refuseToReplace(reportPaths(stem), project, options.overwrite ?? false)
  const { compareMethods } = await import('../../engine/report/compare-methods')
  let summary = ''
  const page = await withProgress((hooks: Hooks): Promise<string> =>
    writeReport(stem, async (): Promise<ReportTexts> => {
      const report = await compareMethods(project, settings, hooks)
      summary = [tableText(report.comparison), ...report.comparison.methods.flatMap(findingsText)].join('\n')
      return reportTexts(report)
    }),
  )
  process.stdout.write(`${summary}\n${page}\n`)
}

export function methodsNamed(names: readonly string[]): string[] {
  const builtIn = fillers.filter(({ needsModel }: Filler): boolean => !needsModel)
  const chosen = names.join() === 'all' ? builtIn : names.filter(Boolean).map(fillerNamed)
  return [...new Set(chosen.map(({ name }: Filler): string => name))]
}

function withOptionsOf(methods: readonly string[], project: Project, assignments: readonly Assignment[]): Project {
  return assignments.reduce((changed: Project, [path, value]: Assignment): Project => {
    const [method, name] = path.split('.')
    if (name && methods.includes(method)) return withMethodOptions({ ...changed, method }, [[name, value]])
    throw new InputError(`Say which of ${methods.join(', ')} the option "${path}" is for: --option METHOD.NAME=VALUE.`)
  }, project)
}

function truthTrack({ cameras }: Project, { truth, size }: CompareOptions): Track | undefined {
  if (truth === undefined) return undefined
  const camera = existsSync(truth) ? undefined : cameras.find(({ name }: Camera): boolean => name === truth)
  return camera?.picture ?? looseTrack(truth, size)
}

function tableText(comparison: Comparison): string {
  const names = comparison.methods.map(({ name }: MethodResult): string => name)
  const columns = comparisonTable(comparison).flatMap((group: ColumnGroup): readonly Column[] => group.columns)
  return methodsTable(names, columns, false)
}

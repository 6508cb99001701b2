// npm run bench:paper -- FOLDER…: the paper's experiment on Ballet and Breakdancers.
import { writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { methodsNamed } from '../src/cli/commands/compare'
import { projectFromInputs } from '../src/cli/input-options'
import { printNotice } from '../src/cli/print'
import { withProgress, type Hooks } from '../src/cli/with-progress'
import type { Camera, Project } from '../src/contract/project'
import { reportTexts, type ReportTexts } from '../src/core/analysis/report/files'
import type { Comparison } from '../src/core/analysis/report/report'
import { InputError } from '../src/core/base/input-error'
import { truthOf } from '../src/core/graph/build-footage'
import { openClip } from '../src/engine/clip/open-clip'
import { compareMethods } from '../src/engine/report/compare-methods'
import { writeReport } from '../src/engine/report/write-report'
import { benchCommand, runBench, timingText, type BenchOptions } from './reports/command'
import { PAPER_SCENARIO, paperTables } from './reports/paper-tables'

/** The paper's cameras and frames or, in part of a sequence, the nearest that it holds. */
async function scenarioIn(folder: string, { frames }: BenchOptions): Promise<Project> {
  const { from, to, frameCount } = PAPER_SCENARIO
  const { project: found } = await projectFromInputs([folder], {})
  const camera = (wanted: string): Camera | undefined =>
    found.cameras.find(({ name }: Camera): boolean => name === wanted)
  const isWhole = camera(from)?.picture && camera(from)?.depth && camera(to)?.picture
  if (!isWhole) printNotice(`Warning: ${folder} lacks ${from} or ${to}, so other cameras stand in.`)
  const { project } = isWhole ? await projectFromInputs([folder], { from: [from], to }) : { project: found }
  const clip = await openClip(project)
  try {
    if (!truthOf(clip.footage))
      throw new InputError(`${folder} has no second camera to compare with. Add ${from} and ${to}.`)
    return { ...project, range: frames ?? { first: 0, last: Math.min(clip.footage.scene.frameCount, frameCount) - 1 } }
  } finally {
    await clip.close()
  }
}

async function measure(folders: string[], options: BenchOptions): Promise<void> {
  const { threads, output } = options
  const methods = methodsNamed(options.methods)
  const projects: Project[] = []
  for (const folder of folders) projects.push(await scenarioIn(folder, options))
  const comparisons: Comparison[] = []
  for (const [index, project] of projects.entries()) {
    const page = await withProgress((hooks: Hooks): Promise<string> =>
      writeReport(join(output, `sequence-${index + 1}`), async (): Promise<ReportTexts> => {
        const report = await compareMethods(project, { methods, threads }, hooks)
        comparisons.push(report.comparison)
        return reportTexts(report)
      }),
    )
    printNotice(`The plots and crops of ${project.name} are in ${page}.`)
  }
  const tables = paperTables(comparisons, timingText(threads))
  await writeFile(join(output, 'tables.md'), tables)
  process.stdout.write(tables)
}

await runBench(
  benchCommand('paper')
    .argument('<folder...>', 'Ballet or Breakdancers, as Microsoft Research lays them out')
    .option('-o, --output <folder>', 'where the tables and reports go, replacing the last', 'out/paper')
    .action(measure),
)

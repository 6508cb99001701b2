// npm run bench:methods: every method on the sample. Writes docs/methods-compared.md and its picture.
import { mkdir, writeFile } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { methodsNamed } from '../src/cli/commands/compare'
import { withProgress, type Hooks } from '../src/cli/with-progress'
import { measures, scoreText } from '../src/core/analysis/metrics/measures'
import type { Comparison, MethodResult, Report } from '../src/core/analysis/report/report'
import { comparisonTable, methodsTable, type Column, type ColumnGroup } from '../src/core/analysis/report/table'
import { packageRoot } from '../src/engine/package-root'
import { loadProject } from '../src/engine/project/project-file'
import { compareMethods } from '../src/engine/report/compare-methods'
import { ensureSample } from '../src/engine/sample/ensure-sample'
import { benchCommand, runBench, timingText, type BenchOptions } from './reports/command'
import { fillsPicture } from './reports/fills-picture'

const FIRST_SECOND = { first: 0, last: 23 }
const PICTURE = 'images/methods-compared.png'

function pageText(comparison: Comparison, threads: number): string {
  const { width, height, from, to, range, methods } = comparison
  const frames = `${range.first}-${range.last}`
  const columns = comparisonTable(comparison).flatMap((group: ColumnGroup): readonly Column[] => group.columns)
  const names = methods.map(({ name }: MethodResult): string => `\`${name}\``)
  return `# The methods compared

Each method, with its default options, fills the same holes: frames ${frames} of [the sample](sample.md) at ${width}×${height}, from
the ${from} camera to the ${to} one. Holes are ${scoreText(measures.holeShare, methods[0].summary)} of the frame. The sample is rendered and its depth is exact, so filmed
footage scores lower. [Reports](reports.md#scores) defines the scores; the best of each is bold.

${methodsTable(names, columns)}
${timingText(threads)}

The holes that trouble the most methods, enlarged:

![Each method's fill of the same holes, beside the real camera's view](${PICTURE})

\`npm run bench:methods -- --frames ${frames}\` writes this page.
`
}

async function measure({ methods, frames = FIRST_SECOND, threads, output }: BenchOptions): Promise<void> {
  const settings = { methods: methodsNamed(methods), threads }
  const report = await withProgress(async (hooks: Hooks): Promise<Report> => {
    const project = await loadProject(await ensureSample(hooks))
    return compareMethods({ ...project, range: frames }, settings, hooks)
  })
  const page = pageText(report.comparison, threads)
  await mkdir(dirname(join(output, PICTURE)), { recursive: true })
  await writeFile(join(output, PICTURE), await fillsPicture(report))
  await writeFile(join(output, 'methods-compared.md'), page)
  process.stdout.write(page)
}

await runBench(
  benchCommand('methods')
    .option('-o, --output <folder>', 'where the page and its picture go', join(packageRoot(), 'docs'))
    .action(measure),
)

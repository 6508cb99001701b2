import { join } from 'node:path'
import { InvalidArgumentError, type Command } from 'commander'
import { DEFAULT_METHOD, fillerNamed } from '../../core/fill/fillers/registry'
import { layoutNamed } from '../../core/output/layout/registry'
import type { Size } from '../../core/base/picture/plane'
import { SAMPLE_SHAPE } from '../../core/top/sample/sample-footage'
import { loadProject } from '../../engine/project/project-file'
import { copySample } from '../../engine/sample/copy-sample'
import { ensureSample } from '../../engine/sample/ensure-sample'
import type { SampleProgress } from '../../engine/sample/write-sample'
import { parseSize, parseWhole } from '../input-parsers'
import { printLines, printNotice } from '../print'
import { runRender } from '../run-render'
import { withProgress, type Hooks } from '../with-progress'

interface DemoOptions {
  readonly output: string
  readonly overwrite?: boolean
  readonly method: string
  readonly layout: string
  readonly size?: Size
  readonly length: number
  readonly threads?: number
}

/** By then the figures have left the courtyard. */
const LONGEST = 120
const LONGEST_SIDE = 4096

export function registerDemo(program: Command): void {
  program
    .command('demo')
    .description('write the sample project and render it')
    .requiredOption('-o, --output <folder>', 'where the project, its media and the video go')
    .option('--overwrite', 'replace files that exist')
    .option('--method <name>', 'how holes are filled, as for render', DEFAULT_METHOD)
    .option('--layout <name>', 'how the eyes are arranged, as for render', 'sbs')
    .option(
      '--size <WxH>',
      `the sample's picture size (default: ${SAMPLE_SHAPE.width}x${SAMPLE_SHAPE.height})`,
      parseSampleSize,
    )
    .option('--length <frames>', `the sample's length, up to ${LONGEST} frames`, parseLength, SAMPLE_SHAPE.frameCount)
    .option('--threads <n>', 'worker threads (default: one a core)', parseWhole)
    .action(demo)
}

async function demo({ output, overwrite = false, method, layout, size, length, threads }: DemoOptions): Promise<void> {
  const video = join(output, `sample-${fillerNamed(method).name}-${layoutNamed(layout).name}.mp4`)
  const cached = await withProgress(({ signal, onProgress }: Hooks): Promise<string> => {
    const announced = (progress: SampleProgress): void => {
      if (progress.done === 0) printNotice('Making the sample. It is kept for next time.')
      onProgress(progress)
    }
    return ensureSample({ signal, onProgress: announced, threads }, { ...SAMPLE_SHAPE, ...size, frameCount: length })
  })
  const projectPath = await copySample(cached, output, overwrite)
  printNotice(`Rendering the right eye of ${projectPath} with ${method}.`)
  const project = { ...(await loadProject(projectPath)), method, layout }
  printLines((await runRender(project, { output: video, overwrite, threads })).path)
}

function parseSampleSize(text: string): Size {
  const size = parseSize(text)
  if (Math.min(size.width, size.height) >= 16 && Math.max(size.width, size.height) <= LONGEST_SIDE) return size
  throw new InvalidArgumentError(`Give sides from 16 to ${LONGEST_SIDE} pixels.`)
}

function parseLength(text: string): number {
  if (/^[1-9]\d*$/.test(text) && Number(text) <= LONGEST) return Number(text)
  throw new InvalidArgumentError(`Give a whole number from 1 to ${LONGEST}.`)
}

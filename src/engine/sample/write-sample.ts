import { mkdir, mkdtemp, rename, rm, writeFile } from 'node:fs/promises'
import { availableParallelism } from 'node:os'
import { join, resolve } from 'node:path'
import { PROJECT_EXTENSION } from '../../contract/project'
import { InputError } from '../../core/base/input-error'
import type { SampleFrame } from '../../core/top/sample/render-sample-frame'
import { SAMPLE_CAMERAS, SAMPLE_RATE, secondsAt, type SampleCamera } from '../../core/top/sample/rig'
import {
  SAMPLE_SHAPE,
  renderedFootage,
  sampleCameras,
  sampleFiles,
  type SampleShape,
} from '../../core/top/sample/sample-footage'
import { sampleStage } from '../../core/top/sample/sample-stage'
import { sampleSound } from '../../core/top/sample/sound'
import { describeFileError } from '../media/file-errors'
import { newProject } from '../project/new-project'
import { saveProject } from '../project/project-file'
import { Synthesiser } from '../synthesis/synthesiser'
import { SampleEncoder } from './sample-encoders'

export const SAMPLE_PROJECT = `sample${PROJECT_EXTENSION}`
export const SAMPLE_MEDIA: readonly string[] = SAMPLE_CAMERAS.flatMap((camera: SampleCamera): string[] =>
  Object.values(sampleFiles(camera)),
)

export interface SampleProgress {
  /** In frames. */
  readonly done: number
  readonly total: number
  /** Since the first frame was asked for. */
  readonly seconds: number
}

export interface SampleOptions {
  readonly signal?: AbortSignal
  readonly onProgress?: (progress: SampleProgress) => void
  /** As the synthesiser takes it. By default a sample too small to repay starting workers is made on this thread. */
  readonly threads?: number
}

const PIXELS_WORTH_WORKERS = 4e6
const MOST_WORKERS = 6

/** Renders the sample's media and project into `folder`, and gives the project's path. A failure leaves no file behind. */
export async function writeSample(
  folder: string,
  shape: SampleShape = SAMPLE_SHAPE,
  options: SampleOptions = {},
): Promise<string> {
  const draft = await draftFolderIn(resolve(folder))
  try {
    await writeMedia(draft, shape, options)
    for (const name of SAMPLE_MEDIA) await rename(join(draft, name), join(folder, name))
  } finally {
    await rm(draft, { recursive: true, force: true })
  }
  const path = resolve(folder, SAMPLE_PROJECT)
  const to = { kind: 'camera', name: 'right' } as const
  await saveProject(
    newProject({ name: 'Courtyard', cameras: sampleCameras(shape), from: 'centre', to, rate: SAMPLE_RATE }),
    path,
  )
  return path
}

export const DRAFT_PREFIX = '.sample-draft-'

/** A new, hidden folder, from which finished files can be renamed into place. */
async function draftFolderIn(folder: string): Promise<string> {
  try {
    await mkdir(folder, { recursive: true })
    return await mkdtemp(join(folder, DRAFT_PREFIX))
  } catch (error) {
    throw new InputError(`Cannot write the sample to ${folder}: ${describeFileError(error)}.`, { cause: error })
  }
}

async function writeMedia(
  folder: string,
  shape: SampleShape,
  { signal, onProgress, threads }: SampleOptions,
): Promise<void> {
  const { width, height, frameCount } = shape
  const soundPath = join(folder, 'sound.f32')
  await writeFile(soundPath, sampleSound(secondsAt(frameCount)))
  const encoders = SAMPLE_CAMERAS.flatMap((camera: SampleCamera): SampleEncoder[] => [
    SampleEncoder.forPicture(join(folder, sampleFiles(camera).picture), shape, soundPath),
    SampleEncoder.forDepth(join(folder, sampleFiles(camera).depth), shape),
  ])
  // Each worker builds the set for itself, so more than a few add memory and hardly any speed.
  const workers =
    width * height * frameCount < PIXELS_WORTH_WORKERS ? 0 : Math.min(availableParallelism(), MOST_WORKERS)
  const synthesiser = new Synthesiser({ threads: threads ?? workers })
  try {
    const start = performance.now()
    onProgress?.({ done: 0, total: frameCount, seconds: 0 })
    const span = { first: 0, last: frameCount - 1 }
    for await (const { frame, value } of synthesiser.stream(renderedFootage(shape), sampleStage, span, null, {
      signal,
    })) {
      const planes = value.flatMap(({ picture, depth }: SampleFrame): SampleFrame[keyof SampleFrame][] => [
        picture,
        depth,
      ])
      await Promise.all(
        encoders.map((encoder: SampleEncoder, index: number): Promise<void> => encoder.write(planes[index])),
      )
      onProgress?.({ done: frame + 1, total: frameCount, seconds: (performance.now() - start) / 1000 })
    }
    await Promise.all(encoders.map((encoder: SampleEncoder): Promise<void> => encoder.finish()))
  } finally {
    await Promise.all(encoders.map((encoder: SampleEncoder): Promise<void> => encoder.stop()))
    await synthesiser.close()
  }
}

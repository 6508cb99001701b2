// The page's record of every frame that has been measured.
import { useThrottleFn } from '@vueuse/core'
import { ref } from 'vue'
import { ReplyCache } from '../../../contract/ipc/reply-cache'
import { scoreRequest, type TimedScores } from '../../../contract/ipc/requests/scores'
import type { FrameRange, Project } from '../../../contract/project'
import type { FrameScores } from '../../../core/analysis/metrics/scores'
import { askEngine, FRAMES_AT_A_TIME, type AskOptions } from '../../base/ipc/engine'
import { questionOf } from '../frames/previews'
import { holdsIn, recordBasis, whenChecked } from '../frames/revisions'

/** Of all methods and revisions together. */
const MOST_SCORES = 500_000

export interface Measured {
  readonly name: string
  /** In ascending order, with gaps where frames are not measured yet. */
  readonly frames: FrameScores[]
  readonly seconds: number
}

const book = new ReplyCache<TimedScores>(MOST_SCORES, () => 1)
/** Everything that reads the book depends on this, which changes a few times a second at most. */
const version = ref(0)
const announce = useThrottleFn((): void => void version.value++, 200, true)

const questionFor = (project: Project, method: string, frame: number): string =>
  questionOf(project, { kind: 'filled', method }, frame)

function timedAt(project: Project, method: string, frame: number): TimedScores | undefined {
  void version.value
  return book.peek(questionFor(project, method, frame), holdsIn(project))
}

export function forgetScores(): void {
  book.clear()
  version.value++
}

export function scoresAt(project: Project, method: string, frame: number): FrameScores | undefined {
  return timedAt(project, method, frame)?.scores
}

export function measuredIn(project: Project, method: string, { first, last }: FrameRange): Measured {
  const measured = { name: method, frames: [] as FrameScores[], seconds: 0 }
  for (let frame = first; frame <= last; frame++) {
    const timed = timedAt(project, method, frame)
    if (!timed) continue
    measured.frames.push(timed.scores)
    measured.seconds += timed.seconds
  }
  return measured
}

/** From 0 to 1. */
export function shareMeasured(methods: readonly Measured[], { first, last }: FrameRange): number {
  const done = methods.reduce((sum: number, { frames }: Measured): number => sum + frames.length, 0)
  return done / (methods.length * (last - first + 1) || 1)
}

/** Measures what is missing. All methods take a frame together, so that it is decoded and warped once. */
export async function measureFrames(
  project: Project,
  methods: readonly string[],
  frames: readonly number[],
  { signal, priority }: Required<AskOptions>,
): Promise<void> {
  await whenChecked(signal)
  const failed = new AbortController()
  const options = { signal: AbortSignal.any([signal, failed.signal]), priority }
  const measure = async (method: string, frame: number): Promise<void> => {
    const question = questionFor(project, method, frame)
    if (book.get(question, holdsIn(project))) return
    const timed = await askEngine(scoreRequest, project, { frame, method }, options)
    recordBasis(project, timed.basis)
    book.add(question, timed)
    void announce()
  }
  const queue = frames.values()
  const work = async (): Promise<void> => {
    for (const frame of queue) await Promise.all(methods.map((method: string): Promise<void> => measure(method, frame)))
  }
  await Promise.all(Array.from({ length: FRAMES_AT_A_TIME }, work)).finally((): void => failed.abort())
}

/** The frames of a range, from `start` round the loop. */
export function framesFrom(start: number, { first, last }: FrameRange): number[] {
  const count = last - first + 1
  const offset = start >= first && start <= last ? start - first : 0
  return Array.from({ length: count }, (_: unknown, step: number): number => first + ((offset + step) % count))
}

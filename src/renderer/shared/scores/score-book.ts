// The page's record of every frame that has been measured.
import { useThrottleFn } from '@vueuse/core'
import { ref } from 'vue'
import { scoreRequest, type TimedScores } from '../../../contract/ipc/requests/scores'
import type { FrameRange, Project } from '../../../contract/project'
import type { FrameScores } from '../../../core/analysis/metrics/scores'
import { askEngine, FRAMES_AT_A_TIME, type AskOptions } from '../../base/ipc/engine'
import { seriesOf } from '../frames/previews'

/** Enough to undo a few edits, or to bring a method back, without measuring again. */
const MOST_SERIES = 16

type Series = Map<number, TimedScores>

export interface Measured {
  readonly name: string
  /** In ascending order, with gaps where frames are not measured yet. */
  readonly frames: FrameScores[]
  readonly seconds: number
}

/** In order of last use. */
const book = new Map<number, Series>()
/** Everything that reads the book depends on this, which changes a few times a second at most. */
const version = ref(0)
const announce = useThrottleFn((): void => void version.value++, 200, true)

function seriesFor(project: Project, method: string): Series {
  void version.value
  const key = seriesOf(project, { kind: 'filled', method })
  const series: Series = book.get(key) ?? new Map()
  book.delete(key)
  book.set(key, series)
  if (book.size > MOST_SERIES) book.delete(book.keys().next().value!)
  return series
}

export function forgetScores(): void {
  book.clear()
  version.value++
}

export function scoresAt(project: Project, method: string, frame: number): FrameScores | undefined {
  return seriesFor(project, method).get(frame)?.scores
}

export function measuredIn(project: Project, method: string, { first, last }: FrameRange): Measured {
  const series = seriesFor(project, method)
  const measured = { name: method, frames: [] as FrameScores[], seconds: 0 }
  for (let frame = first; frame <= last; frame++) {
    const timed = series.get(frame)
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
  const failed = new AbortController()
  const options = { signal: AbortSignal.any([signal, failed.signal]), priority }
  const measure = async (method: string, frame: number): Promise<void> => {
    const series = seriesFor(project, method)
    if (series.has(frame)) return
    series.set(frame, await askEngine(scoreRequest, project, { frame, method }, options))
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

import { Priority } from '../../../contract/ipc/engine'
import type { Layer } from '../../../contract/ipc/requests/picture'
import type { FrameRange, Project } from '../../../contract/project'
import { FRAMES_AT_A_TIME } from '../../base/ipc/engine'
import { pause } from '../../base/ipc/use-engine-task'
import { draftOf, fetchPreview, peekPreview, PREVIEW_BUDGET } from './previews'
import { whenChecked } from './revisions'

const PLAYING_POLL_MS = 40
/** Of the cache, so that filling it never pushes out the frames nearest the playhead. */
const BUDGET_SHARE = 0.6
const FARTHEST_DRAFT = 96

export interface Ahead {
  readonly project: Project
  readonly layers: readonly Layer[]
  readonly width: number
  readonly range: FrameRange
  /** Frames a second, signed; 0 while paused. */
  readonly pace: number
  /** Frames between those that playback shows. */
  readonly stride: number
  readonly playhead: () => number
}

interface Pass extends Ahead {
  /** It takes the draft wherever the method's own picture is not cached. */
  readonly drafts: boolean
}

function lacking({ project, layers, width, drafts }: Pass, frame: number): Layer[] {
  return layers.flatMap((layer: Layer): Layer[] => {
    const wanted = !drafts || peekPreview(project, layer, frame) ? layer : (draftOf(layer) ?? layer)
    return (peekPreview(project, wanted, frame)?.width ?? 0) < width ? [wanted] : []
  })
}

function nextFrame(ahead: Pass, lead: number, taken: ReadonlySet<number>): number | undefined {
  const { project, layers, range, pace, stride } = ahead
  const count = range.last - range.first + 1
  const start = ahead.playhead() - range.first
  let bytes = 0
  const farthest = ahead.drafts ? Math.min(count, FARTHEST_DRAFT) : count
  for (let step = 0; step < farthest; step++) {
    const distance = (Math.ceil(lead / stride) + step) * stride * (pace < 0 ? -1 : 1)
    const frame = range.first + ((((start + distance) % count) + count) % count)
    if (!taken.has(frame) && lacking(ahead, frame).length > 0) return frame
    for (const layer of layers) bytes += peekPreview(project, layer, frame)?.bytes.length ?? 0
    if (bytes > PREVIEW_BUDGET * BUDGET_SHARE) break
  }
  return undefined
}

/**
 * Caches the frames after the playhead, round the loop. Paused, it drafts a few seconds, so that they can be played
 * at once, and then fills with the method until the range or the budget is full.
 * Playing, it aims at where the playhead will be by the time a frame is ready.
 */
export async function renderAhead(ahead: Ahead, signal: AbortSignal): Promise<void> {
  await whenChecked(signal)
  await runPass({ ...ahead, drafts: true }, signal)
  await runPass({ ...ahead, drafts: false }, signal)
}

async function runPass(ahead: Pass, signal: AbortSignal): Promise<void> {
  const { project, width, pace } = ahead
  const options = { signal, priority: pace !== 0 ? Priority.draft : ahead.drafts ? Priority.shown + 1 : Priority.ahead }
  const taken = new Set<number>()
  let seconds = 0.05
  const work = async (): Promise<void> => {
    for (;;) {
      const frame = nextFrame(ahead, pace === 0 ? 0 : 1 + seconds * Math.abs(pace), taken)
      if (frame === undefined) {
        if (pace === 0) return
        await pause(PLAYING_POLL_MS, signal)
        continue
      }
      const start = performance.now()
      taken.add(frame)
      await Promise.all(
        lacking(ahead, frame).map((layer: Layer): Promise<void> => fetchPreview(project, layer, frame, width, options)),
      )
      taken.delete(frame)
      seconds = (seconds + (performance.now() - start) / 1000) / 2
    }
  }
  await Promise.all(Array.from({ length: FRAMES_AT_A_TIME }, work))
}

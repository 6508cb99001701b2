import { Priority } from '../../../contract/ipc/engine'
import { SOUND_RATE, soundRequest } from '../../../contract/ipc/requests/timeline'
import type { Project } from '../../../contract/project'
import { ByteCache } from '../../../core/base/preview/byte-cache'
import { askEngine } from '../../base/ipc/engine'
import { pause } from '../../base/ipc/use-engine-task'
import { filmedKey } from '../../state/project'
import { frameAfter, type Run } from './run'

const CHUNK_FRAMES = 240
const LEAD_SECONDS = 2
/** Within this, a piece follows the one before without a seam rather than jump to the picture's clock. */
const DRIFT_SECONDS = 0.04

const chunks = new ByteCache<{ bytes: Uint8Array<ArrayBuffer> }>(16 * 2 ** 20)
let shared: AudioContext | undefined

async function chunkFrom(project: Project, first: number, signal: AbortSignal): Promise<AudioBuffer | null> {
  const key = `${filmedKey(project)} ${first}`
  const span = { first, last: first + CHUNK_FRAMES - 1 }
  const bytes =
    chunks.get(key)?.bytes ??
    (await askEngine(soundRequest, project, span, { signal, priority: Priority.draft })).slice()
  chunks.set(key, { bytes })
  const length = bytes.length >> 2
  if (length === 0) return null
  const samples = new Int16Array(bytes.buffer, 0, length * 2)
  const buffer = new AudioBuffer({ length, numberOfChannels: 2, sampleRate: SOUND_RATE })
  for (const channel of [0, 1]) {
    const levels = buffer.getChannelData(channel)
    for (let at = 0; at < length; at++) levels[at] = samples[at * 2 + channel] / 32768
  }
  return buffer
}

/** Plays the source's sound in step with a run, until it ends or is aborted. */
export async function playSound(project: Project, run: Run, signal: AbortSignal): Promise<void> {
  const context = (shared ??= new AudioContext({ sampleRate: SOUND_RATE }))
  const output = new GainNode(context)
  output.connect(context.destination)
  signal.addEventListener('abort', (): void => output.disconnect())
  await context.resume()
  const seconds = (frames: number): number => frames / run.framesPerSecond
  const secondsUntil = (played: number): number => (run.startedAt - performance.now()) / 1000 + seconds(played)
  let seam = -Infinity
  for (let played = 0, frame = frameAfter(run, 0); frame !== null; frame = frameAfter(run, played)) {
    const into = frame % CHUNK_FRAMES
    const count = Math.min(CHUNK_FRAMES - into, run.range.last + 1 - frame)
    const buffer = await chunkFrom(project, frame - into, signal)
    const due = context.currentTime + secondsUntil(played) - context.outputLatency
    const start = Math.abs(due - seam) < DRIFT_SECONDS ? seam : due
    const late = Math.max(context.currentTime - start, 0)
    if (buffer && late < seconds(count)) {
      const piece = new AudioBufferSourceNode(context, { buffer })
      piece.connect(output)
      piece.start(start + late, seconds(into) + late, seconds(count) - late)
    }
    seam = start + seconds(count)
    played += count
    await pause(Math.max(secondsUntil(played) - LEAD_SECONDS, 0) * 1000, signal)
  }
}

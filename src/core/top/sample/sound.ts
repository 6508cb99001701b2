// The sample's sound: a step at each fall of a foot, over the murmur of the fountain.
import { hash } from './noise'
import { TURN, ease, move } from './vector'
import { STRIDE, WALKERS, cycleOf, type Walker } from './walkers'

export const SOUND_RATE = 48_000
const STEP_SECONDS = 0.16

/** When either foot lands, in seconds. */
export function footfalls(walker: Walker, seconds: number): number[] {
  const times: number[] = []
  for (let step = Math.ceil(2 * cycleOf(walker, 0)); step < 2 * cycleOf(walker, seconds); step++) {
    times.push((step / 2 - walker.phase) * walker.period)
  }
  return times
}

function addStep(sound: Float32Array, walker: Walker, time: number): void {
  const [x, , z] = move(walker.start, walker.heading, (STRIDE * walker.size * time) / walker.period)
  const toRight = ease(-0.8, 0.8, x / z)
  const first = Math.round(time * SOUND_RATE)
  const pitch = (walker.outfit === 'dress' ? 420 : 150) / walker.size
  let scuff = 0
  for (let at = 0; at < STEP_SECONDS * SOUND_RATE && 2 * (first + at) < sound.length; at++) {
    const since = at / SOUND_RATE
    scuff += 0.3 * (2 * hash(at, first) - 1 - scuff)
    const knock = 0.5 * Math.sin(TURN * pitch * since) * Math.exp(-70 * since)
    const value = ((knock + scuff * Math.exp(-45 * since)) * 1.4 * walker.size) / z
    sound[2 * (first + at)] += value * Math.sqrt(1 - toRight)
    sound[2 * (first + at) + 1] += value * Math.sqrt(toRight)
  }
}

/** Interleaved stereo at `SOUND_RATE`. */
export function sampleSound(seconds: number): Float32Array {
  const sound = new Float32Array(2 * Math.round(seconds * SOUND_RATE))
  const murmur = [0, 0]
  for (let at = 0; at < sound.length; at++) {
    murmur[at & 1] += 0.15 * (hash(at) - 0.5 - murmur[at & 1])
    sound[at] = 0.03 * murmur[at & 1]
  }
  for (const walker of WALKERS) for (const time of footfalls(walker, seconds)) addStep(sound, walker, time)
  return sound
}

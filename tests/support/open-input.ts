import { projectFromInputs, type InputOptions } from '../../src/cli/input-options'
import type { Track } from '../../src/contract/project'
import { probeDepth } from '../../src/engine/media/derived/probe-depth'
import { openDepthReader, openPictureReader } from '../../src/engine/media/open-reader'
import { probeTrack } from '../../src/engine/media/probe-track'
import { renderProject } from '../../src/engine/render/render-project'
import { taken } from './media-files'

export async function pictureOf(track: Track | undefined, frame = 0) {
  const reader = openPictureReader(await probeTrack(track!))
  return taken(reader.read(frame)).finally(() => reader.close())
}

export async function depthOf(depth: { track: Track; encoding: Parameters<typeof probeDepth>[1] } | undefined) {
  const reader = openDepthReader(await probeDepth(depth!.track, depth!.encoding), { levels: 'video' })
  return taken(reader.read(0)).finally(() => reader.close())
}

export async function renderInputs(
  inputs: string[],
  output: string,
  options: InputOptions & { stereoTags?: boolean } = {},
) {
  const { project } = await projectFromInputs(inputs, { method: 'extend', ...options })
  await renderProject(project, { output, threads: 0, crf: 4, preset: 'veryfast', ...options })
  return output
}

/** In levels of 255, whatever the bit depths. */
export function meanDifference(
  a: Uint8Array | Uint16Array,
  b: Uint8Array | Uint16Array,
  counts = (_pixel: number) => true,
) {
  if (a.length !== b.length) return Infinity
  const [unitA, unitB] = [a, b].map((data) => (data.BYTES_PER_ELEMENT === 2 ? 257 : 1))
  let [sum, count] = [0, 0]
  for (let at = 0; at < a.length; at++) {
    if (at % 4 === 3 || !counts(at >> 2)) continue
    sum += Math.abs(a[at] / unitA - b[at] / unitB)
    count++
  }
  return sum / count
}

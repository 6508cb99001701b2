// Depth files that say, by their channels, their bytes or their folder, what their values are.
import { open } from 'node:fs/promises'
import type { Camera } from '../../contract/project'
import { InputError } from '../../core/base/input-error'
import { decodeStill, readStillFile } from '../media/decode-still'
import { distanceChannel, hasBothEyes, type Eye } from '../media/exr/channels'
import { readExrParts } from '../media/exr/header'
import { describeFileError } from '../media/file-errors'
import { firstFileOf } from '../media/probe-track'
import { mediaExists } from '../project/media-paths'
import { disparityChannel } from './exr-disparity'

type Depth = NonNullable<Camera['depth']>

const KITTI_DISPARITY = /[\\/]disp_(occ|noc)(_[01])?[\\/][^\\/]+$/i
const KITTI_DEPTH = /[\\/](proj_depth[\\/].+|groundtruth_depth)[\\/][^\\/]+$/i
const KITTI_SCALE = 256
const DISTANCE = { kind: 'distance', scale: 1 } as const

/** For a track that was just named as depth or as disparity. What the user has said of its values is kept. */
export async function recogniseDepth(given: Depth, eye: Eye, assumptions: string[]): Promise<Depth> {
  const { track, encoding } = given
  if (track.raw || !mediaExists(track.path)) return given
  const file = await firstFileOf(track.path)
  const isOpen = encoding.kind === 'relative' && !encoding.invert
  const noted = (note: string, changed: Partial<Depth>): Depth => {
    assumptions.push(`${track.path} ${note}`)
    return { ...given, ...changed }
  }
  const asDistance = isOpen ? DISTANCE : encoding
  if (/\.exr$/i.test(file)) {
    const parts = readExrParts(await readStillFile(file), file)
    const isDisparity = encoding.kind === 'disparity'
    const channel = isDisparity ? await disparityChannel(file, parts, eye) : distanceChannel(parts, eye)
    if (channel === undefined) return given
    // The left eye's pixels move to the left, which we count as positive.
    const chosen = {
      ...track,
      channel,
      ...(hasBothEyes(parts) && { eye }),
      ...(isDisparity && eye === 'left' && { negated: true }),
    }
    return noted(`is read from its channel ${channel}.`, { track: chosen, encoding: asDistance })
  }
  if (/\.bin$/i.test(file)) return { track, encoding: asDistance }
  const form = await pngForm(file)
  if (form === 'rgba 8' && (await packsFloats(file))) {
    const note = "packs a float into each pixel's four bytes, as TartanAir does."
    return noted(note, { track: { ...track, packedFloats: true }, encoding: asDistance })
  }
  if (form === 'grey 16' && KITTI_DISPARITY.test(file) && encoding.kind === 'disparity' && encoding.scale === 1) {
    const note = "is KITTI's disparity, going by its folder. Change it with --disparity-scale."
    return noted(note, { encoding: { ...encoding, scale: KITTI_SCALE } })
  }
  if (form === 'grey 16' && KITTI_DEPTH.test(file) && isOpen) {
    const note = "is KITTI's depth, going by its folder. Change it with --depth-scale."
    return noted(note, { encoding: { ...DISTANCE, scale: KITTI_SCALE } })
  }
  return given
}

async function pngForm(path: string): Promise<'rgba 8' | 'grey 16' | undefined> {
  if (!/\.png$/i.test(path)) return undefined
  const [bits, colourType] = (await startOf(path, 26)).subarray(24)
  return bits === 8 && colourType === 6 ? 'rgba 8' : bits === 16 && colourType === 0 ? 'grey 16' : undefined
}

/** Zeros stand for what a shorter file lacks. */
async function startOf(path: string, length: number): Promise<Uint8Array> {
  try {
    const file = await open(path)
    return (await file.read(new Uint8Array(length), 0, length, 0).finally(() => file.close())).buffer
  } catch (error) {
    throw new InputError(`${path} cannot be read: ${describeFileError(error)}.`)
  }
}

/** Alpha then holds the exponent of a sensible distance, and the other bytes are not one grey. */
async function packsFloats(path: string): Promise<boolean> {
  const { samples } = await decodeStill(path, 'depth')
  let [sensible, grey] = [0, 0]
  for (let at = 0; at < samples.length; at += 4) {
    if (samples[at + 3] >= 0x3b && samples[at + 3] <= 0x49) sensible++
    if (samples[at] === samples[at + 1] && samples[at] === samples[at + 2]) grey++
  }
  return sensible > (0.9 * samples.length) / 4 && grey < samples.length / 8
}

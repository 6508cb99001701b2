// OpenEXR's disparity channels hold how far a pixel moves on its way to the other eye. In Ocula's files disparityL starts
// from the left eye; in OpenEXR's own samples it ends there. Where a file has both eyes, its pictures settle which it is.
import { decodeStill } from '../media/decode-still'
import { hasBothEyes, hasChannel, type Eye } from '../media/exr/channels'
import type { Part } from '../media/exr/header'
import type { Raster } from '../media/raster'

const CHANNELS = { left: ['disparityL.x', 'disparityR.x'], right: ['disparityR.x', 'disparityL.x'] }
const SAMPLES_A_SIDE = 256

export async function disparityChannel(file: string, parts: readonly Part[], eye: Eye): Promise<string | undefined> {
  const names = CHANNELS[eye].filter((name: string): boolean => hasChannel(parts, name))
  if (names.length < 2 || !hasBothEyes(parts)) return names.includes(CHANNELS[eye][0]) ? names[0] : undefined
  const own = await decodeStill(file, 'picture', { eye })
  const other = await decodeStill(file, 'picture', { eye: eye === 'left' ? 'right' : 'left' })
  const misfitOf = async (channel: string): Promise<number> =>
    misfit(own, other, await decodeStill(file, 'depth', { channel, eye }))
  return (await misfitOf(names[1])) < (await misfitOf(names[0])) ? names[1] : names[0]
}

/** How unlike the other eye's pixels are where `moves` leads. */
function misfit(own: Raster, other: Raster, moves: Raster): number {
  const { width, height } = own
  const light = ({ samples, channels }: Raster, at: number): number => Math.min(samples[at * channels], 1)
  let sum = 0
  for (let y = 0; y < height; y += Math.ceil(height / SAMPLES_A_SIDE)) {
    for (let x = 0; x < width; x += Math.ceil(width / SAMPLES_A_SIDE)) {
      const there = Math.min(Math.max(Math.round(x + (moves.samples[y * width + x] || 0)), 0), width - 1)
      sum += Math.abs(light(own, y * width + x) - light(other, y * width + there)) || 0
    }
  }
  return sum
}

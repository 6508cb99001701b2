// Footage for timing: a camera pans over a textured wall while figures walk in front of it, opening about 13% holes.
import { once } from 'node:events'
import { join } from 'node:path'
import type { Size } from '../../src/core/base/picture/plane'
import { positionHash } from '../../src/core/base/runtime/position-hash'
import { causeOf, startChild } from '../../src/engine/media/children'
import { toolPath } from '../../src/engine/media/ffmpeg-tools'

export const X264 = ['-c:v', 'libx264', '-crf', '18', '-preset', 'veryfast', '-pix_fmt', 'yuv420p']
export const DISPARITY_SCALE = 128
/** Lengths are shares of the width. */
const PAN = 0.1
const WALL_DISPARITY = 0.015
const FIGURES = [0.2, 0.5, 0.8].map((centre: number, at: number) => ({
  centre,
  radius: 0.08,
  disparity: 0.055 + 0.005 * at,
}))

export interface BenchClip extends Size {
  readonly frames: number
  readonly picture: string
  readonly disparity: string
  /** As `render` takes them. */
  readonly inputs: string[]
}

export async function writeClip(folder: string, size: Size, frames: number): Promise<BenchClip> {
  const { width, height } = size
  const [picture, disparity] = ['picture.mp4', 'disparity.mkv'].map((name) =>
    join(folder, `${width}-${frames}-${name}`),
  )
  const wallWidth = Math.ceil(width * (1 + PAN))
  const [wall, cloth] = [texture(wallWidth, size, 1), texture(width, size, 2)]
  const spansAt = (frame: number, y: number) =>
    FIGURES.map(({ centre, radius, disparity }, at) => {
      const half = Math.round(width * radius * Math.sqrt(Math.max(0, 1 - ((y / height - 0.55) / 0.5) ** 2)))
      const middle = Math.round(width * (centre + 0.06 * Math.sin(frame / 15 + 2 * at)))
      return { from: middle - half, to: middle + half, clothFrom: Math.round(width * centre) - half, disparity }
    })

  await encode(picture, size, frames, 'rgb24', X264, (frame) => {
    const pixels = Buffer.alloc(3 * width * height)
    const pan = Math.floor(((wallWidth - width) * (1 - Math.cos(frame / 40))) / 2)
    for (let y = 0; y < height; y++) {
      wall.copy(pixels, 3 * y * width, 3 * (y * wallWidth + pan), 3 * (y * wallWidth + pan + width))
      for (const { from, to, clothFrom } of spansAt(frame, y))
        cloth.copy(pixels, 3 * (y * width + from), 3 * (y * width + clothFrom), 3 * (y * width + clothFrom + to - from))
    }
    return pixels
  })
  await encode(disparity, size, frames, 'gray16le', ['-c:v', 'ffv1'], (frame) => {
    const values = new Uint16Array(width * height).fill(WALL_DISPARITY * width * DISPARITY_SCALE)
    for (let y = 0; y < height; y++) {
      for (const { from, to, disparity } of spansAt(frame, y))
        values.fill(disparity * width * DISPARITY_SCALE, y * width + from, y * width + to)
    }
    return new Uint8Array(values.buffer)
  })
  return {
    ...size,
    frames,
    picture,
    disparity,
    inputs: [picture, '--disparity', disparity, '--disparity-scale', `${DISPARITY_SCALE}`],
  }
}

/** Cells of four sizes, in proportion to the picture, so that every size shows the same scene. */
function texture(length: number, { width, height }: Size, seed: number): Buffer {
  const pixels = Buffer.alloc(3 * length * height, 30)
  for (const [cells, contrast] of [
    [11, 90],
    [37, 50],
    [131, 30],
    [499, 20],
  ]) {
    for (let y = 0; y < height; y++) {
      for (let x = 0; x < length; x++) {
        const cell = Math.floor((x * cells) / width) + 1000 * Math.floor((y * cells) / width)
        const random = positionHash(cell, seed * cells)
        for (let channel = 0; channel < 3; channel++)
          pixels[3 * (y * length + x) + channel] += (((random >>> (8 * channel)) & 255) * contrast) >> 8
      }
    }
  }
  return pixels
}

async function encode(
  path: string,
  { width, height }: Size,
  frames: number,
  format: string,
  codec: string[],
  draw: (frame: number) => Uint8Array,
): Promise<void> {
  const raw = ['-f', 'rawvideo', '-pix_fmt', format, '-s', `${width}x${height}`, '-r', '25', '-i', 'pipe:0']
  const ffmpeg = startChild(toolPath('ffmpeg'), ['-v', 'error', '-y', ...raw, ...codec, path])
  ffmpeg.output.resume()
  for (let frame = 0; frame < frames; frame++) if (!ffmpeg.input.write(draw(frame))) await once(ffmpeg.input, 'drain')
  ffmpeg.input.end()
  const ending = await ffmpeg.ended
  if (!ending.succeeded) throw new Error(`ffmpeg could not write ${path}: ${causeOf(ending)}.`)
}

import { execFileSync } from 'node:child_process'
import sharp from 'sharp'
import { toolPath } from '../../../src/engine/media/ffmpeg-tools'

/** 8-bit RGB. */
export interface Rgb {
  width: number
  height: number
  data: Buffer
}

export async function readPicture(source: string | Buffer): Promise<Rgb> {
  const { data, info } = await sharp(source)
    .removeAlpha()
    .toColourspace('srgb')
    .raw()
    .toBuffer({ resolveWithObject: true })
  return { width: info.width, height: info.height, data }
}

export const ffmpeg = (...args: string[]) =>
  execFileSync(toolPath('ffmpeg'), ['-v', 'error', ...args], { maxBuffer: 2 ** 28 })

export function videoFrame(path: string, frame: number): Promise<Rgb> {
  return readPicture(
    ffmpeg('-i', path, '-vf', `select=eq(n\\,${frame})`, '-frames:v', '1', '-c:v', 'png', '-f', 'image2pipe', '-'),
  )
}

export function streamsOf(path: string): Record<string, string | number>[] {
  const args = ['-v', 'error', '-count_frames', '-show_streams', '-of', 'json', path]
  return JSON.parse(execFileSync(toolPath('ffprobe'), args, { encoding: 'utf8' })).streams
}

export function crop(picture: Rgb, left: number, top: number, width: number, height: number): Rgb {
  const row = (y: number) =>
    picture.data.subarray((y * picture.width + left) * 3, (y * picture.width + left + width) * 3)
  return { width, height, data: Buffer.concat(Array.from({ length: height }, (_, y) => row(top + y))) }
}

export const pixelOf = ({ width, data }: Rgb, x: number, y: number) => [
  ...data.subarray((y * width + x) * 3, (y * width + x + 1) * 3),
]

/** In levels. */
export function meanDifference(a: Rgb, b: Rgb): number {
  if (a.width !== b.width || a.height !== b.height) throw new Error('The pictures differ in size.')
  return a.data.reduce((sum, level, at) => sum + Math.abs(level - b.data[at]), 0) / a.data.length
}

export function pixelsWhere(picture: Rgb, matches: (red: number, green: number, blue: number) => boolean) {
  const { width, height, data } = picture
  return Array.from({ length: width * height }, (_, at) => at)
    .filter((at) => matches(data[at * 3], data[at * 3 + 1], data[at * 3 + 2]))
    .map((at) => ({ x: at % width, y: Math.floor(at / width) }))
}

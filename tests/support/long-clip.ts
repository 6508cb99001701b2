import { mkdirSync } from 'node:fs'
import { join } from 'node:path'
import { ffmpeg } from './media-files'
import { writeDisparity } from './render-tracks'

/** The frames at which the shots of `writeShots` begin, and its length. */
export const SHOTS = [0, 20, 37, 60]

/** Three shots as numbered pictures, with a disparity for each frame in which a near block moves. */
export function writeShots(folder: string) {
  for (const name of ['picture', 'disparity']) mkdirSync(join(folder, name), { recursive: true })
  for (const [shot, source] of ['testsrc2=s=64x48', 'mandelbrot=s=64x48', 'smptebars=s=64x48,negate'].entries()) {
    ffmpeg`-f lavfi -i ${source} -frames:v ${SHOTS[shot + 1] - SHOTS[shot]} -start_number ${SHOTS[shot]} ${join(folder, 'picture/%d.png')}`
  }
  for (let frame = 0; frame < SHOTS[3]; frame++) writeBlock(folder, frame, 4)
  return { picture: join(folder, 'picture'), disparity: join(folder, 'disparity') }
}

export function writeBlock(folder: string, frame: number, disparity: number) {
  const isInBlock = (x: number, y: number) => Math.abs(x - 16 - frame / 2) < 8 && Math.abs(y - 24) < 12
  writeDisparity(join(folder, `disparity/${frame}.pfm`), 64, 48, (x, y) => (isInBlock(x, y) ? disparity : 0))
}

/** A checksum of each decoded frame. */
export function frameHashes(path: string) {
  return ffmpeg`-i ${path} -map 0:v -vsync passthrough -f framemd5 -`.toString().match(/\w{32}$/gm) ?? []
}

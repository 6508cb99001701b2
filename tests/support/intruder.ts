// A red block in front of a green and blue wall, filmed by a pair. Whatever is red was not removed.
import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import sharp from 'sharp'
import { positionHash } from '../../src/core/base/runtime/position-hash'

export const SCENE = { width: 320, height: 180, frameCount: 7 }
export const [WALL, BLOCK, SPEED] = [4, 16, 9]

export const blockAt = (frame: number, eye = 0) => ({ left: 100 + SPEED * frame - eye * BLOCK, top: 60, side: 44 })

export function isBlock(x: number, y: number, frame: number, eye = 0) {
  const { left, top, side } = blockAt(frame, eye)
  return x >= left && x < left + side && y >= top && y < top + side
}

const tile = (x: number, y: number, seed: number) =>
  positionHash(Math.floor(x / 5) + 999 * Math.floor(y / 5), seed) % 90

export const wallAt = (x: number, y: number, eye = 0) => [
  20,
  80 + tile(x + eye * WALL, y, 1),
  80 + tile(x + eye * WALL, y, 2),
]

export const isRed = (red: number, green: number) => red > green

export async function writePicture(path: string, colour: (x: number, y: number) => number[], size = SCENE) {
  const { width, height } = size
  const data = Buffer.alloc(3 * width * height)
  for (let at = 0; at < width * height; at++) data.set(colour(at % width, Math.floor(at / width)), 3 * at)
  await sharp(data, { raw: { width, height, channels: 3 } }).toFile(path)
  return path
}

const grey = (level: number) => [level, level, level]

/** Each track is a folder of frames. The project keeps both eyes. */
export async function writeIntruder(folder: string, frameCount = SCENE.frameCount) {
  const write = async (name: string, colour: (x: number, y: number, frame: number) => number[]) => {
    mkdirSync(join(folder, name), { recursive: true })
    for (let frame = 0; frame < frameCount; frame++)
      await writePicture(join(folder, name, `${frame}.png`), (x, y) => colour(x, y, frame))
    return join(folder, name)
  }
  const picture = (eye: number) => (x: number, y: number, frame: number) =>
    isBlock(x, y, frame, eye) ? [160 + tile(x - blockAt(frame, eye).left, y, 3), 30, 30] : wallAt(x, y, eye)
  const disparity = (eye: number) => (x: number, y: number, frame: number) =>
    grey(isBlock(x, y, frame, eye) ? BLOCK : WALL)
  const tracks = {
    left: await write('left', picture(0)),
    right: await write('right', picture(1)),
    disparity: await write('left-disparity', disparity(0)),
    disparityRight: await write('right-disparity', disparity(1)),
    matte: await write('matte', (x, y, frame) => grey(isBlock(x, y, frame) ? 255 : 0)),
  }
  const cameras = ['left', 'right'].map((name) => ({
    name,
    picture: { path: name },
    depth: { track: { path: `${name}-disparity` }, encoding: { kind: 'disparity' } },
  }))
  const view = { from: ['left'], to: { kind: 'other-eye' }, filmed: true }
  const project = join(folder, 'intruder.stereoloom')
  writeFileSync(
    project,
    JSON.stringify({ format: 'stereoloom', version: 1, name: 'intruder', cameras, view, method: 'extend' }),
  )
  return { ...tracks, project }
}

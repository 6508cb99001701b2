import type { Picture } from '../../src/core/base/picture/plane'
import { paintPicture, smoothNoise, type Colour } from './painted'

export interface StereoScene {
  width?: number
  height?: number
  /** The disparities of a wall and of a red card before it. */
  wall?: number
  card?: number
  /** How far the card has moved to the right. */
  travel?: number
  bits?: 8 | 16
  /** The right camera's faults. */
  lower?: number
  roll?: number
  gains?: number[]
}

/** A pair with known disparity, sampled from a continuous scene. */
export function stereoScene(scene: StereoScene = {}) {
  const {
    width = 240,
    height = 160,
    wall = 4.3,
    card = 15.6,
    travel = 0,
    bits = 8,
    lower = 0,
    roll = 0,
    gains = [1, 1, 1],
  } = scene
  const onCard = (x: number, y: number) =>
    Math.abs(x - travel - width / 2) < width / 6 && Math.abs(y - height / 2) < height / 4
  const level = (x: number, y: number, seed: number) =>
    40 + 80 * smoothNoise(x + 500, y + 500, 3, seed) + 70 * smoothNoise(x + 500, y + 500, 11, seed + 1)
  const seen = (x: number, y: number, baselines: number): Colour => {
    if (!onCard(x + baselines * card, y)) return [0.3, 1, 0.9].map((share) => share * level(x + baselines * wall, y, 1))
    return [1.2, 0.5, 0.4].map((share) => share * level(x + baselines * card - travel, y, 5))
  }
  const colours = {
    left: (x: number, y: number) => seen(x, y, 0),
    right: (x: number, y: number) =>
      seen(x + roll * (y - height / 2), y - lower - roll * (x - width / 2), 1).map(
        (each, channel) => each * gains[channel],
      ),
  }
  const truth = {
    left: (x: number, y: number) => (onCard(x, y) ? card : wall),
    right: (x: number, y: number) =>
      onCard(x + roll * (y - height / 2) + card, y - lower - roll * (x - width / 2)) ? card : wall,
  }
  const picture = (eye: 'left' | 'right'): Picture => paintPicture({ width, height }, bits, colours[eye])
  return { width, height, colours, truth, picture }
}

export function errorsOf(
  { width, data }: { width: number; data: ArrayLike<number> },
  truth: (x: number, y: number) => number,
) {
  const errors = Float64Array.from(data, (value, at) =>
    Math.abs(value - truth(at % width, Math.floor(at / width))),
  ).sort()
  return { median: errors[errors.length >> 1], bad: errors.filter((error) => !(error <= 1)).length / errors.length }
}

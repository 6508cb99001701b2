import { createPicture, createPlane, type BitDepth, type Size } from '../../../../src/core/base/picture/plane'

export function pictureOf(size: Size, bits: BitDepth, level: (x: number, y: number, channel: number) => number) {
  const picture = createPicture(size, bits)
  const peak = 2 ** bits - 1
  for (let at = 0; at < picture.data.length; at++) {
    const [pixel, channel] = [at >> 2, at & 3]
    const value = channel === 3 ? peak : level(pixel % size.width, Math.floor(pixel / size.width), channel)
    picture.data[at] = Math.min(Math.max(value, 0), peak)
  }
  return picture
}

export function maskOf(size: Size, isHole: (x: number, y: number) => boolean) {
  const mask = createPlane(Uint8Array, size)
  mask.data.forEach((_, at) => (mask.data[at] = Number(isHole(at % size.width, Math.floor(at / size.width)))))
  return mask
}

/** Blocks on a ramp, and the same with noise. scikit-image-values.py makes the same pictures. */
export function seededPair(size: Size, bits: BitDepth, noise: number) {
  let state = size.width * size.height + noise
  const blocks = (x: number, y: number, channel: number) =>
    ((Math.floor(x / 6) * 5 + Math.floor(y / 4) * 3 + channel) % 8) * (2 ** (bits - 3) - 1) + x + y
  const noisy = (x: number, y: number, channel: number) => {
    state = (state * 48271) % 2147483647
    return blocks(x, y, channel) + (state % (2 * noise + 1)) - noise
  }
  return { view: pictureOf(size, bits, noisy), truth: pictureOf(size, bits, blocks) }
}

// Planar YUV to and from RGBA. Chroma is repeated going up and averaged going down, so a round trip keeps it.
import { loadPixel, storePixel, sumOfColours } from './shared/pixel'
import { Bytes, Pixels, Sized } from './shared/pointers'

@inline
function loadSample(plane: usize, index: i32, deep: bool): f32 {
  return deep ? <f32>load<u16>(plane + (<usize>index << 1)) : <f32>load<u8>(plane + index)
}

@inline
function storeSample(plane: usize, index: i32, value: f32, top: f32, deep: bool): void {
  const level = min(max(<i32>(value + 0.5), 0), <i32>top)
  if (deep) store<u16>(plane + (<usize>index << 1), <u16>level)
  else store<u8>(plane + index, <u8>level)
}

@inline
function fixed(value: f32, one: f32): i16 {
  return <i16>nearest(value * one)
}

/** Eight levels with six fractional bits, twice, as sixteen bytes. */
@inline
function channelBytes(lumaLow: v128, lumaHigh: v128, chroma: v128): v128 {
  const low = i16x8.add_sat_s(lumaLow, v128.shuffle<i16>(chroma, chroma, 0, 0, 1, 1, 2, 2, 3, 3))
  const high = i16x8.add_sat_s(lumaHigh, v128.shuffle<i16>(chroma, chroma, 4, 4, 5, 5, 6, 6, 7, 7))
  return i8x16.narrow_i16x8_u(i16x8.shr_s(low, 6), i16x8.shr_s(high, 6))
}

@inline
function storeEightPixels(at: usize, redGreen: v128, blueAlpha: v128): void {
  v128.store(at, v128.shuffle<i16>(redGreen, blueAlpha, 0, 8, 1, 9, 2, 10, 3, 11))
  v128.store(at, v128.shuffle<i16>(redGreen, blueAlpha, 4, 12, 5, 13, 6, 14, 7, 15), 16)
}

/** The common case, sixteen pixels a step: 8 bits, chroma at half the width. Returns how many pixels it did. */
function byteRowToRgba(
  luma: usize, u: usize, v: usize, width: i32, black: f32, gain: f32, fromU: v128, fromV: v128, row: usize,
): i32 {
  // Samples are shifted up by 7 or 8 bits, so that the rounded Q15 products have six fractional bits.
  const lumaGain = i16x8.splat(fixed(gain, 16384))
  const lumaBias = i16x8.splat(fixed(0.5 - black * gain, 64))
  const redV = i16x8.splat(fixed(f32x4.extract_lane(fromV, 0), 8192))
  const greenU = i16x8.splat(fixed(f32x4.extract_lane(fromU, 1), 8192))
  const greenV = i16x8.splat(fixed(f32x4.extract_lane(fromV, 1), 8192))
  const blueU = i16x8.splat(fixed(f32x4.extract_lane(fromU, 2), 8192))
  const sign = i16x8.splat(-32768)
  const opaque = i8x16.splat(-1)
  let x = 0
  for (; x + 16 <= width; x += 16) {
    const cb = v128.xor(i16x8.shl(v128.load8x8_u(u + (x >> 1)), 8), sign)
    const cr = v128.xor(i16x8.shl(v128.load8x8_u(v + (x >> 1)), 8), sign)
    const low = i16x8.add(i16x8.q15mulr_sat_s(i16x8.shl(v128.load8x8_u(luma + x), 7), lumaGain), lumaBias)
    const high = i16x8.add(i16x8.q15mulr_sat_s(i16x8.shl(v128.load8x8_u(luma + x, 8), 7), lumaGain), lumaBias)
    const red = channelBytes(low, high, i16x8.q15mulr_sat_s(cr, redV))
    const green = channelBytes(low, high, i16x8.add(i16x8.q15mulr_sat_s(cb, greenU), i16x8.q15mulr_sat_s(cr, greenV)))
    const blue = channelBytes(low, high, i16x8.q15mulr_sat_s(cb, blueU))
    const at = row + (<usize>x << 2)
    storeEightPixels(
      at,
      i8x16.shuffle(red, green, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23),
      i8x16.shuffle(blue, opaque, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23),
    )
    storeEightPixels(
      at + 32,
      i8x16.shuffle(red, green, 8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31),
      i8x16.shuffle(blue, opaque, 8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31),
    )
  }
  return x
}

/** Moves a colour towards its grey until it fits, where clipping would change its luma. */
@inline
function fitTint(tint: v128, grey: f32, peak: f32): v128 {
  const greys = f32x4.splat(grey)
  const colour = f32x4.add(greys, tint)
  const clipped = f32x4.pmin(f32x4.pmax(colour, f32x4.splat(0)), f32x4.splat(peak))
  const outside = f32x4.ne(colour, clipped)
  if (!v128.any_true(outside)) return tint
  const fits = v128.bitselect(f32x4.div(f32x4.sub(clipped, greys), tint), f32x4.splat(1), outside)
  const share = min(min(f32x4.extract_lane(fits, 0), f32x4.extract_lane(fits, 1)), f32x4.extract_lane(fits, 2))
  return f32x4.mul(tint, f32x4.splat(share))
}

/** Samples of more than 8 bits make a 16-bit picture. `kr` and `kb` are the luma weights of red and blue. */
export function yuvToRgba(
  yuv: Bytes, width: i32, height: i32, bits: i32, shiftX: i32, shiftY: i32,
  kr: f32, kb: f32, black: f32, lumaSpan: f32, chromaSpan: f32, keepLuma: bool, picture: Sized<Pixels>,
): void {
  const deep = bits > 8
  const bytes: usize = deep ? 2 : 1
  const peak: f32 = deep ? 65535 : 255
  const chromaWidth = (width + shiftX) >> shiftX
  const uPlane = yuv + <usize>(width * height) * bytes
  const vPlane = uPlane + <usize>(chromaWidth * ((height + shiftY) >> shiftY)) * bytes
  const kg: f32 = 1 - kr - kb
  const gain = peak / lumaSpan
  const chromaGain = f32x4.splat((2 * peak) / chromaSpan)
  const fromU = f32x4.mul(f32x4(0, (-kb * (1 - kb)) / kg, 1 - kb, 0), chromaGain)
  const fromV = f32x4.mul(f32x4(1 - kr, (-kr * (1 - kr)) / kg, 0, 0), chromaGain)
  const middle = <f32>(1 << (bits - 1))
  for (let y = 0; y < height; y++) {
    const luma = yuv + <usize>(y * width) * bytes
    const u = uPlane + <usize>((y >> shiftY) * chromaWidth) * bytes
    const v = vPlane + <usize>((y >> shiftY) * chromaWidth) * bytes
    const row = picture + <usize>(y * width) * bytes * 4
    let x = !deep && shiftX == 1 && !keepLuma ? byteRowToRgba(luma, u, v, width, black, gain, fromU, fromV, row) : 0
    for (; x < width; x++) {
      const grey = (loadSample(luma, x, deep) - black) * gain
      let tint = f32x4.add(
        f32x4.mul(fromU, f32x4.splat(loadSample(u, x >> shiftX, deep) - middle)),
        f32x4.mul(fromV, f32x4.splat(loadSample(v, x >> shiftX, deep) - middle)),
      )
      if (keepLuma) tint = fitTint(tint, grey, peak)
      storePixel(row, x, f32x4.replace_lane(f32x4.add(f32x4.splat(grey), tint), 3, peak), deep)
    }
  }
}

/** Q15 weights for the (red, blue) halves of four pixels; `greenWeights` for their (green, alpha) halves. */
@inline
function redBlueWeights(weights: v128): v128 {
  const red = <i32>fixed(f32x4.extract_lane(weights, 0), 32768) & 0xffff
  return i32x4.splat(red | (<i32>fixed(f32x4.extract_lane(weights, 2), 32768) << 16))
}

@inline
function greenWeights(weights: v128): v128 {
  return i32x4.splat(<i32>fixed(f32x4.extract_lane(weights, 1), 32768) & 0xffff)
}

@inline
function weigh(redBlue: v128, green: v128, forRedBlue: v128, forGreen: v128, bias: v128): v128 {
  return i32x4.add(i32x4.add(i32x4.dot_i16x8_s(redBlue, forRedBlue), i32x4.dot_i16x8_s(green, forGreen)), bias)
}

@inline
function bytesOf(low: v128, high: v128, shift: i32): v128 {
  const shorts = i16x8.narrow_i32x4_s(i32x4.shr_s(low, shift), i32x4.shr_s(high, shift))
  return i8x16.narrow_i16x8_u(shorts, shorts)
}

@inline
function neighbourSums(low: v128, high: v128): v128 {
  return i16x8.add(v128.shuffle<i32>(low, high, 0, 2, 4, 6), v128.shuffle<i32>(low, high, 1, 3, 5, 7))
}

/** The common case, two rows of eight pixels a step: 8 bits to 8-bit 4:2:0. Returns how many columns it did. */
function byteRowsToYuv(
  row: usize, width: i32, toY: v128, toU: v128, toV: v128, black: f32, luma: usize, u: usize, v: usize,
): i32 {
  const yRedBlue = redBlueWeights(toY), yGreen = greenWeights(toY)
  const uRedBlue = redBlueWeights(toU), uGreen = greenWeights(toU)
  const vRedBlue = redBlueWeights(toV), vGreen = greenWeights(toV)
  const lumaBias = i32x4.splat((<i32>black << 15) + (1 << 14))
  const chromaBias = i32x4.splat((128 << 17) + (1 << 16))
  const lowBytes = i16x8.splat(255)
  let x = 0
  for (; x + 8 <= width; x += 8) {
    let redBlue = i16x8.splat(0), green = i16x8.splat(0)
    for (let line = 0; line < 2; line++) {
      const at = row + (<usize>(line * width + x) << 2)
      const first = v128.load(at), second = v128.load(at, 16)
      const firstRedBlue = v128.and(first, lowBytes), firstGreen = i16x8.shr_u(first, 8)
      const secondRedBlue = v128.and(second, lowBytes), secondGreen = i16x8.shr_u(second, 8)
      const low = weigh(firstRedBlue, firstGreen, yRedBlue, yGreen, lumaBias)
      const high = weigh(secondRedBlue, secondGreen, yRedBlue, yGreen, lumaBias)
      v128.store64_lane(luma + line * width + x, bytesOf(low, high, 15), 0)
      redBlue = i16x8.add(redBlue, neighbourSums(firstRedBlue, secondRedBlue))
      green = i16x8.add(green, neighbourSums(firstGreen, secondGreen))
    }
    const cb = weigh(redBlue, green, uRedBlue, uGreen, chromaBias)
    const chroma = bytesOf(cb, weigh(redBlue, green, vRedBlue, vGreen, chromaBias), 17)
    v128.store32_lane(u + (x >> 1), chroma, 0)
    v128.store32_lane(v + (x >> 1), chroma, 1)
  }
  return x
}

@inline
function dot(pixel: v128, weights: v128): f32 {
  return sumOfColours(f32x4.mul(pixel, weights))
}

export function rgbaToYuv(
  picture: Sized<Pixels>, deep: bool, width: i32, height: i32, bits: i32, shiftX: i32, shiftY: i32,
  kr: f32, kb: f32, black: f32, lumaSpan: f32, chromaSpan: f32, yuv: Bytes,
): void {
  const wide = bits > 8
  const bytes: usize = wide ? 2 : 1
  const peak: f32 = deep ? 65535 : 255
  const chromaWidth = (width + shiftX) >> shiftX
  const uPlane = yuv + <usize>(width * height) * bytes
  const vPlane = uPlane + <usize>(chromaWidth * ((height + shiftY) >> shiftY)) * bytes
  const kg: f32 = 1 - kr - kb
  const toY = f32x4.mul(f32x4(kr, kg, kb, 0), f32x4.splat(lumaSpan / peak))
  const toU = f32x4.mul(f32x4(-kr, -kg, 1 - kb, 0), f32x4.splat(chromaSpan / peak / (2 * (1 - kb))))
  const toV = f32x4.mul(f32x4(1 - kr, -kg, -kb, 0), f32x4.splat(chromaSpan / peak / (2 * (1 - kr))))
  const middle = <f32>(1 << (bits - 1))
  const top = <f32>((1 << bits) - 1)
  for (let y = 0; y < height; y += 1 << shiftY) {
    const chromaRow = (y >> shiftY) * chromaWidth
    let x = 0
    if (!deep && !wide && shiftX == 1 && shiftY == 1 && y + 1 < height) {
      const row = picture + (<usize>(y * width) << 2)
      x = byteRowsToYuv(row, width, toY, toU, toV, black, yuv + y * width, uPlane + chromaRow, vPlane + chromaRow)
    }
    for (; x < width; x += 1 << shiftX) {
      let sum = f32x4.splat(0)
      let count: f32 = 0
      for (let line = y; line <= min(y + shiftY, height - 1); line++) {
        for (let column = x; column <= min(x + shiftX, width - 1); column++) {
          const pixel = loadPixel(picture, line * width + column, deep)
          storeSample(yuv, line * width + column, black + dot(pixel, toY), top, wide)
          sum = f32x4.add(sum, pixel)
          count += 1
        }
      }
      storeSample(uPlane, chromaRow + (x >> shiftX), middle + dot(sum, toU) / count, top, wide)
      storeSample(vPlane, chromaRow + (x >> shiftX), middle + dot(sum, toV) / count, top, wide)
    }
  }
}

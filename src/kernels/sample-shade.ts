// Colours the sample's pixels: texture x (ambient + sunlight x shadow), once for each triangle that a pixel shows.
import { storePixel } from './shared/pixel'
import { Bytes, Floats, Sized, Uints } from './shared/pointers'
import { VertexField, cornerOf, vertexOf } from './shared/sample-mesh'

const MOST_TAPS: f32 = 3

@inline
function sumOf(terms: v128): v128 {
  const pairs = f32x4.add(terms, v128.shuffle<f32>(terms, terms, 1, 0, 3, 2))
  return f32x4.add(pairs, v128.shuffle<f32>(pairs, pairs, 2, 3, 0, 1))
}

@inline
function blend(a: usize, b: usize, c: usize, field: VertexField, weights: v128): v128 {
  const first = f32x4.mul(v128.load(a + 4 * field), v128.shuffle<f32>(weights, weights, 0, 0, 0, 0))
  const second = f32x4.mul(v128.load(b + 4 * field), v128.shuffle<f32>(weights, weights, 1, 1, 1, 1))
  return f32x4.add(f32x4.add(first, second), f32x4.mul(v128.load(c + 4 * field), v128.shuffle<f32>(weights, weights, 2, 2, 2, 2)))
}

/** Both are in 1/32768 of the texture. The result has 15 bits a channel, in the low four lanes. */
@inline
function bilinear(texture: usize, bits: i32, level: i32, u: i32, v: i32): v128 {
  const sizeBits = bits - level
  const texels = texture + <usize>(((1 << (2 * bits)) - (1 << (2 * sizeBits))) / 3) * 16
  const mask = (1 << sizeBits) - 1
  const x = (u << sizeBits) - 16384
  const y = (v << sizeBits) - 16384
  const left = <usize>((x >> 15) & mask) << 2
  const right = <usize>(((x >> 15) + 1) & mask) << 2
  const upper = texels + (<usize>((y >> 15) & mask) << (sizeBits + 2))
  const lower = texels + (<usize>(((y >> 15) + 1) & mask) << (sizeBits + 2))
  const above = i16x8.shl(i16x8.extend_low_i8x16_u(v128.load32_lane(upper + right, v128.load32_zero(upper + left), 1)), 7)
  const below = i16x8.shl(i16x8.extend_low_i8x16_u(v128.load32_lane(lower + right, v128.load32_zero(lower + left), 1)), 7)
  const pair = mix(above, below, y & 32767)
  return mix(pair, v128.shuffle<i64>(pair, pair, 1, 1), x & 32767)
}

@inline
function mix(from: v128, to: v128, share: i32): v128 {
  return i16x8.add(from, i16x8.q15mulr_sat_s(i16x8.sub(to, from), i16x8.splat(<i16>share)))
}

/** Trilinear taps along the longer side of the pixel's footprint. Texels hold the square root of the reflectance. */
@inline
function reflectance(texture: usize, bits: i32, point: v128, alongX: v128, alongY: v128): v128 {
  const squaredX = f32x4.extract_lane(sumOf(f32x4.mul(alongX, alongX)), 0)
  const squaredY = f32x4.extract_lane(sumOf(f32x4.mul(alongY, alongY)), 0)
  const longer = squaredX > squaredY ? alongX : alongY
  const long = sqrt(squaredX > squaredY ? squaredX : squaredY)
  const short = sqrt(squaredX > squaredY ? squaredY : squaredX) + 1e-9
  const taps = long < 1.5 * short ? 1 : long < 2.5 * short ? 2 : <i32>MOST_TAPS
  const footprint = long > short * MOST_TAPS ? long / MOST_TAPS : short
  // A float's bits are a piecewise linear logarithm.
  const detail = min(max((reinterpret<i32>(footprint) >> 8) + ((bits - 127) << 15) + 8192, 0), (bits << 15) - 1)
  const level = detail >> 15
  // Levels blend over a quarter of an octave only, which looks the same and saves most second look-ups.
  const coarserShare = ((detail & 32767) - 24576) << 2
  const fixed = i32x4.trunc_sat_f32x4_s(f32x4.mul(v128.shuffle<f32>(point, longer, 0, 1, 4, 5), f32x4.splat(32768)))
  const stepU = taps == 1 ? 0 : taps == 2 ? i32x4.extract_lane(fixed, 2) >> 1 : i32x4.extract_lane(fixed, 2) / 3
  const stepV = taps == 1 ? 0 : taps == 2 ? i32x4.extract_lane(fixed, 3) >> 1 : i32x4.extract_lane(fixed, 3) / 3
  let u = i32x4.extract_lane(fixed, 0) - ((stepU * (taps - 1)) >> 1)
  let v = i32x4.extract_lane(fixed, 1) - ((stepV * (taps - 1)) >> 1)
  let sum = i32x4.splat(0)
  for (let tap = 0; tap < taps; tap++, u += stepU, v += stepV) {
    let texel = bilinear(texture, bits, level, u, v)
    if (coarserShare > 0) texel = mix(texel, bilinear(texture, bits, level + 1, u, v), coarserShare)
    sum = i32x4.add(sum, i32x4.extend_low_i16x8_u(texel))
  }
  const root = f32x4.mul(f32x4.convert_i32x4_s(sum), f32x4.splat(1 / <f32>(taps * 255 * 128)))
  return f32x4.mul(root, root)
}

/** The cubic B-spline's four weights. */
@inline
function splineWeights(share: v128): v128 {
  let weights = f32x4.add(f32x4.mul(f32x4(-1, 3, -3, 1), share), f32x4(3, -6, 3, 0))
  weights = f32x4.add(f32x4.mul(weights, share), f32x4(-3, 0, 3, 0))
  return f32x4.mul(f32x4.add(f32x4.mul(weights, share), f32x4(1, 4, 1, 0)), f32x4.splat(1.0 / 6))
}

/** The share of the sun that reaches a point, from sixteen comparisons with the shadow map. */
@inline
function sunShare(shadows: usize, size: i32, point: v128): v128 {
  const whole = f32x4.floor(point)
  const x = <i32>f32x4.extract_lane(whole, 0) - 1
  const y = <i32>f32x4.extract_lane(whole, 1) - 1
  if (<u32>x > <u32>(size - 4) || <u32>y > <u32>(size - 4)) return f32x4.splat(1)
  const row = <usize>size << 2
  const at = shadows + (<usize>(y * size + x) << 2)
  const own = v128.shuffle<f32>(point, point, 2, 2, 2, 2)
  const share = f32x4.sub(point, whole)
  const down = splineWeights(v128.shuffle<f32>(share, share, 1, 1, 1, 1))
  let lit = v128.and(f32x4.ge(own, v128.load(at)), v128.shuffle<f32>(down, down, 0, 0, 0, 0))
  lit = f32x4.add(lit, v128.and(f32x4.ge(own, v128.load(at + row)), v128.shuffle<f32>(down, down, 1, 1, 1, 1)))
  lit = f32x4.add(lit, v128.and(f32x4.ge(own, v128.load(at + 2 * row)), v128.shuffle<f32>(down, down, 2, 2, 2, 2)))
  lit = f32x4.add(lit, v128.and(f32x4.ge(own, v128.load(at + 3 * row)), v128.shuffle<f32>(down, down, 3, 3, 3, 3)))
  return sumOf(f32x4.mul(lit, splineWeights(v128.shuffle<f32>(share, share, 0, 0, 0, 0))))
}

/** A film-like shoulder and toe, then a gamma of 2. */
@inline
function develop(light: v128): v128 {
  const above = f32x4.mul(light, f32x4.add(f32x4.mul(light, f32x4.splat(2.51)), f32x4.splat(0.2)))
  const below = f32x4.mul(light, f32x4.add(f32x4.mul(light, f32x4.splat(2.43)), f32x4.splat(0.72)))
  return f32x4.sqrt(f32x4.div(above, f32x4.add(below, f32x4.splat(0.24))))
}

/** `textures` holds mip chains `textureBytes` apart, each starting at 2^`textureBits` texels square. */
export function sampleShade(
  vertices: Floats,
  projected: Floats,
  owners: Uints,
  width: i32,
  height: i32,
  textures: Bytes,
  textureBits: i32,
  textureBytes: i32,
  shadows: Floats,
  shadowSize: i32,
  picture: Sized<Bytes>,
): void {
  const zero = f32x4.splat(0)
  for (let y = 0, pixel = 0; y < height; y++) {
    for (let x = 0; x < width; x++, pixel++) {
      const samples = owners + (<usize>pixel << 4)
      let colour = zero
      for (let pending = 15; pending != 0; ) {
        const triangle = <usize>load<u32>(samples + (<usize>ctz(pending) << 2))
        const covered = i32x4.bitmask(i32x4.eq(v128.load(samples), i32x4.splat(<i32>triangle)))
        pending &= ~covered
        if (triangle == 0) continue

        const cornerA = cornerOf(projected, triangle, 0)
        const cornerB = cornerOf(projected, triangle, 1)
        const cornerC = cornerOf(projected, triangle, 2)
        const pair = v128.shuffle<f32>(cornerB, cornerC, 0, 4, 1, 5)
        const nextX = f32x4.sub(v128.shuffle<f32>(pair, cornerA, 0, 1, 4, 4), f32x4.splat(<f32>x))
        const nextY = f32x4.sub(v128.shuffle<f32>(pair, cornerA, 2, 3, 5, 5), f32x4.splat(<f32>y))
        // The fourth lanes repeat the first operand's, so that every weight there is 0.
        const lastX = v128.shuffle<f32>(nextX, nextX, 1, 2, 0, 3)
        const lastY = v128.shuffle<f32>(nextY, nextY, 1, 2, 0, 3)
        const nearness = v128.shuffle<f32>(v128.shuffle<f32>(cornerA, cornerB, 2, 6, 6, 6), cornerC, 0, 1, 6, 6)
        const raw = f32x4.mul(f32x4.sub(f32x4.mul(nextX, lastY), f32x4.mul(lastX, nextY)), nearness)
        const scale = f32x4.div(f32x4.splat(1), sumOf(raw))
        const weights = f32x4.mul(raw, scale)
        // The pixel's centre may lie outside the triangle: textures continue there, but light must not.
        const positive = f32x4.pmax(weights, zero)
        const inside = f32x4.div(positive, sumOf(positive))

        const a = vertexOf(vertices, triangle, 0)
        const b = vertexOf(vertices, triangle, 1)
        const c = vertexOf(vertices, triangle, 2)
        const sun = sunShare(shadows, shadowSize, blend(a, b, c, VertexField.ShadowPoint, inside))
        let light = f32x4.add(blend(a, b, c, VertexField.Ambient, inside), f32x4.mul(blend(a, b, c, VertexField.Sunlight, inside), sun))
        const texture = load<i32>(triangle, 12)
        if (texture >= 0) {
          const perX = f32x4.mul(f32x4.mul(f32x4.sub(nextY, lastY), nearness), scale)
          const perY = f32x4.mul(f32x4.mul(f32x4.sub(lastX, nextX), nearness), scale)
          const alongX = blend(a, b, c, VertexField.TexturePoint, f32x4.sub(perX, f32x4.mul(weights, sumOf(perX))))
          const alongY = blend(a, b, c, VertexField.TexturePoint, f32x4.sub(perY, f32x4.mul(weights, sumOf(perY))))
          const point = blend(a, b, c, VertexField.TexturePoint, weights)
          light = f32x4.mul(light, reflectance(textures + <usize>(texture * textureBytes), textureBits, point, alongX, alongY))
        }
        colour = f32x4.add(colour, f32x4.mul(develop(light), f32x4.splat(<f32>popcnt(covered) * 63.75)))
      }
      storePixel(picture, pixel, f32x4.replace_lane(colour, 3, 255), false)
    }
  }
}

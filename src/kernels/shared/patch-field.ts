// What the patch searches share: the field's layout, the distance between two patches, and random draws.
import { byteDifferences, sumLanes } from './features'
import { clampIndex } from './pixel'
import { Bytes, Floats, Ints, Optional, Shorts, Table, Uints } from './pointers'

export const FRAME_SHIFT = 26
export const CENTRE_BITS = (1 << FRAME_SHIFT) - 1

/** A nearest-neighbour field from one volume of frames to another. Each table has a plane for each frame. */
@unmanaged
export class Field {
  radius: i32
  reach: i32
  width: i32
  height: i32
  frameCount: i32
  frames: Table<Uints>
  roles: Table<Bytes>
  sourceWidth: i32
  sourceHeight: i32
  sourceFrameCount: i32
  sourceFrames: Table<Uints>
  sourceRoles: Table<Bytes>
  matches: Table<Ints>
  distances: Table<Floats>
  /** Target patches stand at most this far apart. */
  spacing: i32
  pairs: Optional<Pairs>
}

/** What makes a field's distances and votes depend on depth and on the other eye, as in patch-pairs.ts. */
@unmanaged
export class Pairs {
  /** Equation 7 in 64ths, for each half pixel of difference in relative depth. */
  kernel: Bytes
  /** In quarter pixels. */
  reliefs: Table<Shorts>
  /** The same point's place in the other eye, or -1. */
  mates: Table<Ints>
  /** How far right of that place the point lies. */
  fractions: Table<Floats>
  sourceReliefs: Table<Shorts>
  sourceMates: Table<Ints>
  sourceFractions: Table<Floats>
}

@inline
export function planeAt(table: usize, frame: i32): usize {
  return <usize>load<u32>(table + (<usize>frame << 2))
}

@inline
export function matchAt(matches: usize, centre: i32): i32 {
  return load<i32>(matches + (<usize>centre << 2))
}

/** The summed squared difference between a target patch and a match, or some sum of at least `limit`. */
export function distanceTo(field: Field, frame: i32, centre: i32, match: i32, limit: i32): i32 {
  const radius = field.radius
  const side = 2 * radius + 1
  const stride = <usize>field.width << 2
  const sourceStride = <usize>field.sourceWidth << 2
  const corner = <usize>(centre - radius * (field.width + 1)) << 2
  const sourceCorner = <usize>((match & CENTRE_BITS) - radius * (field.sourceWidth + 1)) << 2
  const whole = <usize>(side >> 2) << 4
  const tail = i32x4.lt_s(i32x4(0, 1, 2, 3), i32x4.splat(side & 3))
  let total = 0
  for (let time = -field.reach; time <= field.reach && total < limit; time++) {
    let a = planeAt(field.frames, clampIndex(frame + time, field.frameCount - 1)) + corner
    let b = planeAt(field.sourceFrames, clampIndex((match >> FRAME_SHIFT) + time, field.sourceFrameCount - 1)) + sourceCorner
    let sums = i32x4.splat(0)
    for (let row = 0; row < side; row++, a += stride, b += sourceStride) {
      for (let at: usize = 0; at < whole; at += 16)
        sums = i32x4.add(sums, squares(byteDifferences(v128.load(a + at), v128.load(b + at))))
      sums = i32x4.add(sums, squares(v128.and(byteDifferences(v128.load(a + whole), v128.load(b + whole)), tail)))
    }
    total += sumLanes(sums)
  }
  return total
}

@inline
function squares(bytes: v128): v128 {
  const even = v128.and(bytes, i16x8.splat(255))
  const odd = i16x8.shr_u(bytes, 8)
  return i32x4.add(i32x4.dot_i16x8_s(even, even), i32x4.dot_i16x8_s(odd, odd))
}

@inline
export function mix(bits: u32): u32 {
  bits = (bits ^ (bits >>> 15)) * 0x2c1b3c6d
  bits = (bits ^ (bits >>> 12)) * 0x297a2d39
  return bits ^ (bits >>> 15)
}

/** A number within `spread` of `middle` and from 0 to `last`, chosen by the low 12 bits. */
@inline
export function near(middle: i32, spread: i32, last: i32, bits: u32): i32 {
  const low = max(middle - spread, 0)
  return low + (((min(middle + spread, last) - low + 1) * <i32>(bits & 4095)) >> 12)
}

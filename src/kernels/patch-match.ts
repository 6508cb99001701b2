// PatchMatch on volumes of four-byte pixels. A match is a source patch: its centre's index in the low bits,
// its frame above them; -1 is none. Frames past a volume's ends repeat the end.
import { SOURCE_PATCH, TARGET_PATCH } from './shared/features'
import { CENTRE_BITS, FRAME_SHIFT, Field, distanceTo, matchAt, mix, near, planeAt } from './shared/patch-field'
import { pairDistance } from './shared/patch-pairs'
import { clampIndex } from './shared/pixel'
import { Ints, Optional } from './shared/pointers'

/** The better of `best` and the source patch at `source` in `sourceFrame`, each as its distance above its match. */
function better(field: Field, frame: i32, centre: i32, best: i64, source: i32, sourceFrame: i32): i64 {
  const match = source | (sourceFrame << FRAME_SHIFT)
  if (match == <i32>best || load<u8>(planeAt(field.sourceRoles, sourceFrame) + <usize>source) != SOURCE_PATCH) return best
  const limit = <i32>(best >> 32)
  const distance = field.pairs ? pairDistance(field, centre | (frame << FRAME_SHIFT), match, limit) : distanceTo(field, frame, centre, match, limit)
  return distance < limit ? (<i64>distance << 32) | <i64>match : best
}

/** Tries a neighbour's match, moved as far as the neighbour is from here. */
@inline
function propagate(field: Field, frame: i32, centre: i32, best: i64, match: i32, step: i32, time: i32): i64 {
  if (match < 0) return best
  const sourceFrame = clampIndex((match >> FRAME_SHIFT) + time, field.sourceFrameCount - 1)
  return better(field, frame, centre, best, (match & CENTRE_BITS) + step, sourceFrame)
}

/** Tries the match of the nearest patch behind this one, where a step back is `step` here and `sourceStep` in the source. */
@inline
function follow(field: Field, frame: i32, centre: i32, best: i64, step: i32, sourceStep: i32): i64 {
  for (let gap = 1; gap <= field.spacing; gap++) {
    const match = matchAt(planeAt(field.matches, frame), centre - gap * step)
    if (match >= 0) return propagate(field, frame, centre, best, match, gap * sourceStep, 0)
  }
  return best
}

@inline
function explore(field: Field, frame: i32, centre: i32, best: i64, x: i32, y: i32, time: i32, spread: i32, bits: u32): i64 {
  const column = near(x, spread, field.sourceWidth - 1, bits)
  const row = near(y, spread, field.sourceHeight - 1, bits >> 12)
  const sourceFrame = near(time, spread, field.sourceFrameCount - 1, bits >> 20)
  return better(field, frame, centre, best, row * field.sourceWidth + column, sourceFrame)
}

/**
 * One pass over a frame's target patches, forward if `step` is 1 and backward if -1. `before` and `after` are the
 * matches of the frames on either side, or null. A patch for which chance finds nothing gets `fallback`.
 */
export function patchMatchSweep(
  field: Field,
  frame: i32,
  step: i32,
  before: Optional<Ints>,
  after: Optional<Ints>,
  searchRadius: i32,
  salt: u32,
  fallback: i32,
): void {
  const width = field.width
  const sourceWidth = field.sourceWidth
  const count = width * field.height
  const roles = planeAt(field.roles, frame)
  const matches = planeAt(field.matches, frame)
  const distances = planeAt(field.distances, frame)
  const farthest = max(sourceWidth, field.sourceHeight)
  const homeFrame = min(frame, field.sourceFrameCount - 1)
  for (let centre = step > 0 ? 0 : count - 1; centre >= 0 && centre < count; centre += step) {
    if (load<u8>(roles + <usize>centre) != TARGET_PATCH) continue
    let best = (<i64>i32.MAX_VALUE << 32) | 0xffffffff
    best = propagate(field, frame, centre, best, matchAt(matches, centre), 0, 0)
    best = follow(field, frame, centre, best, step, step)
    best = follow(field, frame, centre, best, step * width, step * sourceWidth)
    if (before) best = propagate(field, frame, centre, best, matchAt(before, centre), 0, 1)
    if (after) best = propagate(field, frame, centre, best, matchAt(after, centre), 0, -1)

    // What a hole hides is often in the same place in another frame, so one draw is made round the patch itself.
    let bits = mix(<u32>centre * 0x9e3779b1 + mix(salt))
    const homeX = ((centre % width) * sourceWidth) / width
    const homeY = ((centre / width) * field.sourceHeight) / field.height
    best = explore(field, frame, centre, best, homeX, homeY, homeFrame, 4 << (bits % 3), (bits = mix(bits + 1)))
    for (let spread = 4; <i32>best < 0 && spread < 4 * farthest; spread += spread >> 2)
      best = explore(field, frame, centre, best, homeX, homeY, homeFrame, spread, (bits = mix(bits + 1)))
    if (<i32>best < 0) best = propagate(field, frame, centre, best, fallback, 0, 0)

    const source = <i32>best & CENTRE_BITS
    const time = <i32>best >> FRAME_SHIFT
    const y = source / sourceWidth
    for (let spread = min(searchRadius, farthest); spread > 0 && <i32>best >= 0; spread >>= 1)
      best = explore(field, frame, centre, best, source - y * sourceWidth, y, time, spread, (bits = mix(bits + 1)))
    store<i32>(matches + (<usize>centre << 2), <i32>best)
    store<f32>(distances + (<usize>centre << 2), <f32>(best >> 32))
  }
}

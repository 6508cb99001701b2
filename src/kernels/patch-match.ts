// PatchMatch and voting on volumes of four-byte pixels. A match is a source patch: its centre's index in the low bits,
// its frame above them; -1 is none. Frames past a volume's ends repeat the end.
import { SOURCE_PATCH, TARGET_PATCH } from './shared/features'
import { CENTRE_BITS, FRAME_SHIFT, Field, distanceTo, matchAt, mix, near, planeAt } from './shared/patch-field'
import { clampIndex, loadFloat, loadPixel, storePixel } from './shared/pixel'

/** A vote in the scratch list: a colour as four floats, its weight, and the source pixel. */
const VOTE_BYTES = 32

/** The better of `best` and the source patch at `source` in `sourceFrame`, each as its distance above its match. */
function better(field: Field, frame: i32, centre: i32, best: i64, source: i32, sourceFrame: i32): i64 {
  const match = source | (sourceFrame << FRAME_SHIFT)
  if (match == <i32>best || load<u8>(planeAt(field.sourceRoles, sourceFrame) + <usize>source) != SOURCE_PATCH) return best
  const limit = <i32>(best >> 32)
  const distance = distanceTo(field, frame, centre, match, limit)
  return distance < limit ? (<i64>distance << 32) | <i64>match : best
}

/** Tries a neighbour's match, moved as far as the neighbour is from here. */
@inline
function propagate(field: Field, frame: i32, centre: i32, best: i64, match: i32, step: i32, time: i32): i64 {
  if (match < 0) return best
  const sourceFrame = clampIndex((match >> FRAME_SHIFT) + time, field.sourceFrameCount - 1)
  return better(field, frame, centre, best, (match & CENTRE_BITS) + step, sourceFrame)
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
  fieldAt: usize,
  frame: i32,
  step: i32,
  before: usize,
  after: usize,
  searchRadius: i32,
  salt: u32,
  fallback: i32,
): void {
  const field = changetype<Field>(fieldAt)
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
    best = propagate(field, frame, centre, best, matchAt(matches, centre - step), step, 0)
    best = propagate(field, frame, centre, best, matchAt(matches, centre - step * width), step * sourceWidth, 0)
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
    for (let spread = min(searchRadius, farthest); spread > 0; spread >>= 1)
      best = explore(field, frame, centre, best, source - y * sourceWidth, y, time, spread, (bits = mix(bits + 1)))
    store<i32>(matches + (<usize>centre << 2), <i32>best)
    store<f32>(distances + (<usize>centre << 2), <f32>(best >> 32))
  }
}

/** Lists at `votes` what each matched patch over a pixel proposes for it, and returns the list's end. */
function collectVotes(field: Field, frame: i32, index: i32, weights: usize, pictures: usize, deep: bool, votes: usize): usize {
  const width = field.width
  const radius = field.radius
  const y = index / width
  const x = index - y * width
  for (let time = -field.reach; time <= field.reach; time++) {
    const voter = clampIndex(frame + time, field.frameCount - 1)
    const matches = planeAt(field.matches, voter)
    const voterWeights = planeAt(weights, voter)
    for (let row = max(y - radius, 0); row <= min(y + radius, field.height - 1); row++) {
      for (let column = max(x - radius, 0); column <= min(x + radius, width - 1); column++) {
        const match = matchAt(matches, row * width + column)
        if (match < 0) continue
        const source = (match & CENTRE_BITS) + (y - row) * field.sourceWidth + x - column
        const sourceFrame = clampIndex((match >> FRAME_SHIFT) + frame - voter, field.sourceFrameCount - 1)
        v128.store(votes, loadPixel(planeAt(pictures, sourceFrame), source, deep))
        store<f32>(votes, loadFloat(voterWeights, row * width + column), 16)
        store<i32>(votes, source | (sourceFrame << FRAME_SHIFT), 20)
        votes += VOTE_BYTES
      }
    }
  }
  return votes
}

@inline
function squaredGap(a: v128, b: v128): f32 {
  const gap = f32x4.sub(a, b)
  const each = f32x4.mul(gap, gap)
  const pairs = f32x4.add(each, v128.shuffle<f32>(each, each, 2, 3, 0, 1))
  return f32x4.extract_lane(pairs, 0) + f32x4.extract_lane(pairs, 1)
}

/**
 * For each of `count` listed pixels of a frame, writes the weighted mean of its votes from `pictures` to `colours`, and
 * the source pixel of the heaviest vote to `winners`: -1, and no colour, if it has none. Each of `shifts` steps of mean
 * shift then moves both towards the commonest colour, in a window that starts at the votes' deviation and halves.
 */
export function patchVote(
  fieldAt: usize,
  frame: i32,
  pixels: usize,
  count: i32,
  weights: usize,
  pictures: usize,
  deep: bool,
  shifts: i32,
  scratch: usize,
  colours: usize,
  winners: usize,
): void {
  for (let pixel = 0; pixel < count; pixel++) {
    const index = load<i32>(pixels + (<usize>pixel << 2))
    const end = collectVotes(changetype<Field>(fieldAt), frame, index, weights, pictures, deep, scratch)
    let winner = -1
    let mean = f32x4.splat(0)
    let window: f32 = 0
    for (let shift = 0; shift <= shifts && end > scratch; shift++) {
      let sum = f32x4.splat(0)
      let total: f32 = 0
      let heaviest: f32 = -1
      for (let vote = scratch; vote < end; vote += VOTE_BYTES) {
        let weight = load<f32>(vote, 16)
        if (shift > 0) {
          const closeness = window / (window + squaredGap(v128.load(vote), mean))
          weight *= closeness * closeness
        }
        sum = f32x4.add(sum, f32x4.mul(v128.load(vote), f32x4.splat(weight)))
        total += weight
        if (weight > heaviest) {
          heaviest = weight
          winner = load<i32>(vote, 20)
        }
      }
      mean = f32x4.div(sum, f32x4.splat(total))
      if (shift == 0 && shifts > 0) {
        for (let vote = scratch; vote < end; vote += VOTE_BYTES) window += load<f32>(vote, 16) * squaredGap(v128.load(vote), mean)
        window = window / total + 1
      } else {
        window *= 0.25
      }
    }
    if (winner >= 0) storePixel(colours, pixel, mean, deep)
    store<i32>(winners + (<usize>pixel << 2), winner)
  }
}

// Voting: a pixel is what the matches of the patches over it say it is. Places are packed as in patch-match.ts.
import { cubicWeights, sampleRow } from './shared/cubic'
import { CENTRE_BITS, FRAME_SHIFT, Field, Pairs, matchAt, planeAt } from './shared/patch-field'
import { depthWeight, reliefAt } from './shared/patch-pairs'
import { clampIndex, loadFloat, loadPixel, storePixel } from './shared/pixel'
import { Bytes, Floats, Ints, Optional, Pixels, PixelsOrWords, Table } from './shared/pointers'

/** A vote in the scratch list: a colour as four floats, its weight, and the source pixel. */
export const VOTE_BYTES = 32

@unmanaged
export class VotingPatches {
  matches: Table<Ints>
  weights: Table<Floats>
  shifts: Optional<Table<Floats>>
}

/** Lists at `votes` what each matched patch over a pixel proposes for it, and returns the list's end. */
function collectVotes(field: Field, voters: VotingPatches, frame: i32, index: i32, window: usize, pictures: usize, deep: bool, votes: usize): usize {
  const width = field.width
  const radius = field.radius
  const pairs = changetype<Pairs>(field.pairs)
  const y = index / width
  const x = index - y * width
  for (let time = -field.reach; time <= field.reach; time++) {
    const voter = clampIndex(frame + time, field.frameCount - 1)
    const matches = planeAt(voters.matches, voter)
    const weights = planeAt(voters.weights, voter)
    for (let row = max(y - radius, 0); row <= min(y + radius, field.height - 1); row++) {
      for (let column = max(x - radius, 0); column <= min(x + radius, width - 1); column++) {
        const centre = row * width + column
        const match = matchAt(matches, centre)
        if (match < 0) continue
        const source = (match & CENTRE_BITS) + (y - row) * field.sourceWidth + x - column
        const sourceFrame = clampIndex((match >> FRAME_SHIFT) + frame - voter, field.sourceFrameCount - 1)
        const picture = planeAt(pictures, sourceFrame)
        let weight = loadFloat(weights, centre) * loadFloat(window, abs(y - row)) * loadFloat(window, abs(x - column))
        if (field.pairs) {
          const here = reliefAt(pairs.reliefs, frame, index) - reliefAt(pairs.reliefs, frame, centre)
          const there = reliefAt(pairs.sourceReliefs, sourceFrame, source) - reliefAt(pairs.sourceReliefs, sourceFrame, match & CENTRE_BITS)
          weight *= depthWeight(pairs, here - there)
        }
        const shift: f32 = voters.shifts ? loadFloat(planeAt(voters.shifts, voter), centre) : 0
        if (abs(shift) < 0.05) v128.store(votes, loadPixel(picture, source, deep))
        else v128.store(votes, shiftedPixel(picture, deep, field.sourceWidth, source, shift))
        store<f32>(votes, weight, 16)
        store<i32>(votes, source | (sourceFrame << FRAME_SHIFT), 20)
        votes += VOTE_BYTES
      }
    }
  }
  return votes
}

function shiftedPixel(picture: usize, deep: bool, width: i32, index: i32, shift: f32): v128 {
  const x = index % width
  return sampleRow(picture, deep, index - x, width, x + <i32>floor(shift), cubicWeights(shift - floor(shift)))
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
 * shift then moves both towards the commonest colour, in a band that starts at the votes' deviation and halves.
 * `window` holds a vote's weight for each distance, along either axis, from its patch's centre.
 */
export function patchVote(
  field: Field,
  frame: i32,
  pixels: Ints,
  count: i32,
  voterSets: Table<VotingPatches>,
  voterSetCount: i32,
  window: Floats,
  pictures: Table<PixelsOrWords>,
  deep: bool,
  shifts: i32,
  scratch: Bytes,
  colours: Pixels,
  winners: Ints,
): void {
  for (let pixel = 0; pixel < count; pixel++) {
    const index = load<i32>(pixels + (<usize>pixel << 2))
    let end = scratch
    for (let at = 0; at < voterSetCount; at++) {
      const voters = changetype<VotingPatches>(planeAt(voterSets, at))
      end = collectVotes(field, voters, frame, index, window, pictures, deep, end)
    }
    let winner = -1
    let mean = f32x4.splat(0)
    let bandwidth: f32 = 0
    for (let shift = 0; shift <= shifts && end > scratch; shift++) {
      let sum = f32x4.splat(0)
      let total: f32 = 0
      let heaviest: f32 = -1
      for (let vote = scratch; vote < end; vote += VOTE_BYTES) {
        let weight = load<f32>(vote, 16)
        if (shift > 0) {
          const closeness = bandwidth / (bandwidth + squaredGap(v128.load(vote), mean))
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
        for (let vote = scratch; vote < end; vote += VOTE_BYTES) bandwidth += load<f32>(vote, 16) * squaredGap(v128.load(vote), mean)
        bandwidth = bandwidth / total + 1
      } else {
        bandwidth *= 0.25
      }
    }
    if (winner >= 0) storePixel(colours, pixel, mean, deep)
    store<i32>(winners + (<usize>pixel << 2), winner)
  }
}

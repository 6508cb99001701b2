// Background from other frames where depth is only estimated. core/fill/references/verified-fill.ts says why.
import { sampleBicubic } from './shared/cubic'
import { holeRunAt } from './shared/hole-runs'
import { storeOrigin } from './shared/origins'
import { dotOfColours, loadFloat, loadPixel, scaled, storeFloat, storePixel, unit } from './shared/pixel'
import { HOLE, SEEN } from './shared/pixel-state'
import { Bytes, Floats, Ints, Pixels, Shorts, Sized } from './shared/pointers'
import { project } from './shared/projection'

/** Red, green and blue of the difference, its square; the square of the own contrast, the count, and two unused. */
export const CELL_WORDS = 8
/** Weighted red, green and blue, the weighted square; the sum of weights, of proof, the best weight, and that one's origin. */
export const BLEND_WORDS = 8
export const CELL_SHIFT = 3

/** This share of a difference that all probes have is put down to exposure. */
const EXPOSURE_SHARE: f32 = 0.7
/** A reference frame is half proven where its squared error is this many levels, and this share of the texture's own. */
const NOISE: f32 = 100
const TEXTURE_SHARE: f32 = 1
const FEW_PROBES: f32 = 6
const LEAST_PROOF: f32 = 0.08
/** Summed over reference frames: what a pixel needs to be taken whole, and beyond which no more frames are asked. */
const SURE_PROOF: f32 = 0.5
const ENOUGH_PROOF: f32 = 1.8
/** A pixel needs that again for each `SURPRISE` of squared levels by which it differs from the spatial fill. */
const SURPRISE: f32 = 2500
const MOST_SURPRISE: f32 = 2
/** The variance between reference frames, in squared levels, at which they count half. */
const DISAGREEMENT: f32 = 900
/** For a surface that does not touch the hole: the share of proof that seeing it gives, and that seeing through it takes. */
const OTHER_SURFACE: f32 = 0.7
const CONTRADICTION: f32 = 0.5
/** A feather takes a sixth of its run, and 12 pixels at most. */
const FEATHERS_A_RUN: f32 = 6
const GENTLEST_FEATHER: f32 = 1.0 / 12.0

@inline
function squareOf(colour: v128): f32 {
  return dotOfColours(colour, colour)
}

@inline
function sampleBilinear(picture: usize, deep: bool, width: i32, x: f32, y: f32): v128 {
  const at = <i32>y * width + <i32>x, across = x - floor(x)
  const upper = loadPixel(picture, at, deep), lower = loadPixel(picture, at + width, deep)
  const top = f32x4.add(upper, scaled(f32x4.sub(loadPixel(picture, at + 1, deep), upper), across))
  const bottom = f32x4.add(lower, scaled(f32x4.sub(loadPixel(picture, at + width + 1, deep), lower), across))
  return f32x4.add(top, scaled(f32x4.sub(bottom, top), y - floor(y)))
}

/** How much nearer the reference frame's background is than the point; NaN where it has none. */
@inline
function depthError(background: usize, width: i32, height: i32, point: v128): f32 {
  const x = f32x4.extract_lane(point, 0), y = f32x4.extract_lane(point, 1)
  if (!(x >= 0 && y >= 0 && x < <f32>(width - 1) && y < <f32>(height - 1))) return NaN
  return loadFloat(background, <i32>(y + 0.5) * width + <i32>(x + 0.5)) - f32x4.extract_lane(point, 2)
}

/** Cells have a border of two all round. */
@inline
function cellAt(cells: usize, columns: i32, x: i32, y: i32): usize {
  return cells + <usize>(((y >> CELL_SHIFT) + 2) * columns + (x >> CELL_SHIFT) + 2) * CELL_WORDS * 4
}

/** Adds to `cells` how the reference frame differs, in 8-bit levels, from the background beside each run of the even rows. */
export function compareBesideRuns(
  picture: Sized<Pixels>,
  deep: bool,
  width: i32,
  height: i32,
  runs: Ints,
  count: i32,
  referencePicture: Pixels,
  background: Floats,
  referenceFromVirtual: Floats,
  tolerance: f32,
  columns: i32,
  cells: Floats,
): void {
  const perLevel: f32 = deep ? 1.0 / 257.0 : 1
  for (let number = 0; number < count; number++) {
    const run = holeRunAt(runs, number), x = run.edge % width, y = run.edge / width
    if (y & 1) continue
    const cell = cellAt(cells, columns, x, y)
    for (let probe = 1; probe < run.probes; probe += 2) {
      const point = project(referenceFromVirtual, <f32>(x + probe * run.outward), <f32>y, run.depth)
      if (!(abs(depthError(background, width, height, point)) < tolerance)) continue
      const at = run.edge + probe * run.outward, own = loadPixel(picture, at, deep)
      const seen = sampleBilinear(referencePicture, deep, width, f32x4.extract_lane(point, 0), f32x4.extract_lane(point, 1))
      const difference = scaled(f32x4.sub(own, seen), perLevel)
      const contrast = squareOf(scaled(f32x4.sub(own, loadPixel(picture, at - run.outward, deep)), perLevel))
      v128.store(cell, f32x4.add(v128.load(cell), f32x4.replace_lane(difference, 3, squareOf(difference))))
      v128.store(cell, f32x4.add(v128.load(cell, 16), f32x4(contrast, 1, 0, 0)), 16)
    }
  }
}

/**
 * Adds the reference frame to the blend of each hole pixel that it shows, as far as `cells` bear it out.
 * `worth` is its share of proof and `preference` its weight among the others. `surfaces` is NaN where the run's depth serves.
 */
export function blendReference(
  runs: Ints,
  count: i32,
  referencePicture: Sized<Pixels>,
  deep: bool,
  width: i32,
  height: i32,
  background: Floats,
  referenceFromVirtual: Floats,
  tolerance: f32,
  columns: i32,
  cells: Floats,
  worth: f32,
  preference: f32,
  frameOffset: i32,
  surfaces: Floats,
  blends: Floats,
  frameOffsets: Shorts,
): void {
  const level: f32 = deep ? 257 : 1
  for (let number = 0; number < count; number++) {
    const run = holeRunAt(runs, number), y = run.start / width
    if (run.probes == 0) continue
    let differences = f32x4.splat(0), others = f32x4.splat(0)
    const middle = cellAt(cells, columns, run.edge % width, y)
    // A tent down the rows, so that the verdict has no steps.
    const phase = (<f32>(y & ((1 << CELL_SHIFT) - 1)) + 0.5) / <f32>(1 << CELL_SHIFT) - 0.5
    for (let down = -2; down <= 2; down++) {
      const weight = max<f32>(1 - abs(<f32>down - phase) / 2.5, 0)
      const row = middle + <usize>((down * columns - 1) * CELL_WORDS * 4)
      differences = f32x4.add(differences, scaled(f32x4.add(f32x4.add(v128.load(row), v128.load(row, 32)), v128.load(row, 64)), weight))
      others = f32x4.add(others, scaled(f32x4.add(f32x4.add(v128.load(row, 16), v128.load(row, 48)), v128.load(row, 80)), weight))
    }
    const probes = f32x4.extract_lane(others, 1)
    if (probes < 2) continue
    const mean = scaled(differences, 1 / probes)
    const error = f32x4.extract_lane(mean, 3) - EXPOSURE_SHARE * squareOf(mean)
    const ratio = error / (NOISE + TEXTURE_SHARE * f32x4.extract_lane(others, 0) / probes)
    const proof = worth * (probes - 2) / (probes + FEW_PROBES) / (1 + ratio * ratio)
    if (proof < LEAST_PROOF) continue
    const weight = preference * proof * proof, offset = scaled(mean, level)
    for (let at = 0, x = run.start - y * width; at < run.length; at++, x++) {
      const blend = blends + <usize>(run.slot + at) * BLEND_WORDS * 4
      if (load<f32>(blend, 20) > ENOUGH_PROOF) continue
      const surface = loadFloat(surfaces, run.start + at), isOther = abs(surface - run.depth) >= tolerance
      const point = project(referenceFromVirtual, <f32>x, <f32>y, surface == surface ? surface : run.depth)
      const misfit = depthError(background, width, height, point)
      // Another surface than the one beside the hole may be something that moved: this frame sees through it.
      if (isOther && misfit < -tolerance) store<f32>(blend, load<f32>(blend, 20) - proof * CONTRADICTION, 20)
      if (!(abs(misfit) < tolerance)) continue
      const fromX = f32x4.extract_lane(point, 0), fromY = f32x4.extract_lane(point, 1)
      // The first frames weigh most, and give the detail.
      const isSharp = load<f32>(blend, 20) < SURE_PROOF
      const colour = f32x4.add(isSharp ? sampleBicubic(referencePicture, deep, width, height, fromX, fromY) : sampleBilinear(referencePicture, deep, width, fromX, fromY), offset)
      v128.store(blend, f32x4.add(v128.load(blend), scaled(f32x4.replace_lane(colour, 3, squareOf(colour)), weight)))
      store<f32>(blend, load<f32>(blend, 16) + weight, 16)
      store<f32>(blend, load<f32>(blend, 20) + (proof - LEAST_PROOF) * (isOther ? OTHER_SURFACE : 1), 20)
      if (weight <= load<f32>(blend, 24)) continue
      store<f32>(blend, weight, 24)
      store<i32>(blend, <i32>(fromX + 0.5) | (<i32>(fromY + 0.5) << 16), 28)
      store<i16>(frameOffsets + (<usize>(run.slot + at) << 1), frameOffset)
    }
  }
}

/** The least (`isMean` false) or the mean of each hole pixel's 3 by 3, where that is hole too. */
function filterTrust(runs: usize, count: i32, state: usize, width: i32, height: i32, isMean: bool, trust: usize, filtered: usize): void {
  for (let number = 0; number < count; number++) {
    const run = holeRunAt(runs, number), y = run.start / width
    const up = y > 0 ? width : 0, down = y + 1 < height ? width : 0
    let before = f32x4.splat(0), own = before
    // Each column's sum, count, and greatest doubt.
    for (let index = run.start - 1; index < run.start + run.length; index++) {
      let after = f32x4.splat(0)
      if (index + 1 < run.start + run.length) {
        const middle = loadFloat(trust, index + 1)
        const above = load<u8>(state + index + 1 - up) == HOLE ? loadFloat(trust, index + 1 - up) : middle
        const below = load<u8>(state + index + 1 + down) == HOLE ? loadFloat(trust, index + 1 + down) : middle
        after = f32x4(above + middle + below, 3, 1 - (above < below ? above : below), 1 - middle)
      }
      if (index >= run.start) {
        const sums = f32x4.add(f32x4.add(before, own), after), most = f32x4.pmax(f32x4.pmax(before, own), after)
        const doubt = f32x4.extract_lane(f32x4.pmax(most, v128.shuffle<f32>(most, most, 3, 3, 3, 3)), 2)
        storeFloat(filtered, index, isMean ? f32x4.extract_lane(sums, 0) / f32x4.extract_lane(sums, 1) : 1 - doubt)
      }
      before = own
      own = after
    }
  }
}

/** Limits how fast trust changes along a run, so that a wide fill has no seam between its two sources. */
@inline
function featherRow(trust: usize, length: i32): void {
  const slope = max<f32>(FEATHERS_A_RUN / <f32>length, GENTLEST_FEATHER)
  for (let at = 1; at < length; at++) storeFloat(trust, at, min(loadFloat(trust, at), loadFloat(trust, at - 1) + slope))
  for (let at = length - 2; at >= 0; at--) storeFloat(trust, at, min(loadFloat(trust, at), loadFloat(trust, at + 1) + slope))
}

/**
 * Mixes each hole pixel's blend into `picture` by how well it is proven and how well its frames agree, feathered.
 * `trust` and `scratch` are planes whose contents do not matter. Pixels that are mostly blend become `SEEN` in `filledState`.
 */
export function mixBlends(
  runs: Ints,
  count: i32,
  state: Sized<Bytes>,
  width: i32,
  height: i32,
  surfaces: Floats,
  blends: Floats,
  frameOffsets: Shorts,
  trust: Floats,
  scratch: Floats,
  picture: Pixels,
  deep: bool,
  disparity: Floats,
  filledState: Bytes,
  origins: Shorts,
): void {
  const level: f32 = deep ? 257 : 1
  for (let number = 0; number < count; number++) {
    const run = holeRunAt(runs, number)
    for (let at = 0; at < run.length; at++) {
      const blend = blends + <usize>(run.slot + at) * BLEND_WORDS * 4, weight = load<f32>(blend, 16)
      let share: f32 = 0
      if (weight > 0) {
        const mean = scaled(v128.load(blend), 1 / weight)
        const spread = (f32x4.extract_lane(mean, 3) - squareOf(mean)) / (DISAGREEMENT * level * level)
        const surprise = squareOf(f32x4.sub(mean, loadPixel(picture, run.start + at, deep))) / (SURPRISE * level * level)
        // Only frames that agree can prove a colour that is wholly unexpected.
        const doubt = weight > load<f32>(blend, 24) ? min<f32>(surprise, MOST_SURPRISE) : surprise
        share = unit(load<f32>(blend, 20) / (SURE_PROOF * (1 + doubt))) / (1 + spread * spread)
      }
      storeFloat(trust, run.start + at, share)
    }
    featherRow(trust + (<usize>run.start << 2), run.length)
  }
  filterTrust(runs, count, state, width, height, false, trust, scratch)
  filterTrust(runs, count, state, width, height, true, scratch, trust)
  for (let number = 0; number < count; number++) {
    const run = holeRunAt(runs, number)
    for (let at = 0, index = run.start; at < run.length; at++, index++) {
      const blend = blends + <usize>(run.slot + at) * BLEND_WORDS * 4, share = loadFloat(trust, index)
      if (share == 0 || load<f32>(blend, 16) == 0) continue
      const own = loadPixel(picture, index, deep)
      const mixed = f32x4.add(own, scaled(f32x4.sub(scaled(v128.load(blend), 1 / load<f32>(blend, 16)), own), share))
      storePixel(picture, index, f32x4.replace_lane(mixed, 3, f32x4.extract_lane(own, 3)), deep)
      if (share < 0.5) continue
      store<u8>(filledState + index, SEEN)
      if (loadFloat(surfaces, index) > -Infinity) storeFloat(disparity, index, loadFloat(surfaces, index))
      storeOrigin(origins, index, load<u32>(blend, 28), load<i16>(frameOffsets + (<usize>(run.slot + at) << 1)), 112 + <i32>(share * 128))
    }
  }
}

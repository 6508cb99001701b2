// The boundary layer round each step in depth. core/warp/boundary-layer.ts says what it is for.
import { crossingAt, Crossing } from './shared/crossings'
import { cubicWeights, sampleBicubic, sampleRow } from './shared/cubic'
import { dotOfColours, loadFloat, loadPixel, scaled, storeFloat, storePixel, unit } from './shared/pixel'
import { Floats, Ints, Pixels, Sized } from './shared/pointers'
import { project } from './shared/projection'

/** The words of one pixel of the layer. The first three are its premultiplied colour; `Index` is an integer. */
export const enum LayerPixel {
  Alpha = 3,
  Disparity = 4,
  /** 1 if the view's depth there becomes the layer's. */
  IsObject = 5,
  Index = 6,
  Words = 7,
}

/** On estimated depth a gap narrower than this many pixels is stretched over; a tear there would only add a seam. */
const NARROW_GAP: f32 = 3
/** Squared levels of contrast at which the measured alpha and the usual one count the same. */
const CLEAR_CONTRAST: f32 = 400
/** Texture alone makes alpha seem this far from 0. */
const DEAD_ZONE: f32 = 0.11
/** A pixel this far towards the object's colour is opaque. That colour is less sure on estimated depth. */
const OPAQUE_EXACT: f32 = 0.88
const OPAQUE_ESTIMATED: f32 = 0.7
/** On exact depth, the object's usual share of its last pixel and of the first beyond it. */
const USUAL_LAST: f32 = 0.8
const USUAL_FIRST_BEYOND: f32 = 0.3
const NEARLY_OPAQUE: f32 = 0.97

/** The mean of three rows, which keeps coding noise out of the matte. */
@inline
function columnMean(picture: usize, deep: bool, index: i32, up: i32, down: i32): v128 {
  const own = loadPixel(picture, index, deep)
  const others = f32x4.add(loadPixel(picture, index - up, deep), loadPixel(picture, index + down, deep))
  return scaled(f32x4.add(f32x4.add(own, own), others), 0.25)
}

@inline
function withAlpha(colour: v128, alpha: f32): v128 {
  return f32x4.replace_lane(colour, 3, alpha)
}

/**
 * Writes the premultiplied pixels from `inner` to `outer` to `run`. Alpha is 1 up to `opaque`. Beyond, it is as far as
 * the colour lies towards the object's, trusted by `trust`, and fades to nothing over `fade` pixels up to `fadeEnd`.
 * Returns the first `k` that is not opaque.
 */
function pullMatte(
  picture: usize, deep: bool, crossing: Crossing, up: i32, down: i32, isEstimated: bool, inner: i32, opaque: i32, outer: i32,
  fadeEnd: f32, fade: f32, trust: f32, run: usize,
): i32 {
  const index = crossing.index, outward = crossing.outward
  const background = columnMean(picture, deep, index + outward * min(outer + (isEstimated ? 1 : 2), crossing.outside), up, down)
  let across = f32x4.splat(0), contrast: f32 = 0
  for (let k = inner; k <= min(opaque + <i32>isEstimated, 0); k++) {
    const difference = f32x4.sub(columnMean(picture, deep, index + outward * k, up, down), background)
    if (dotOfColours(difference, difference) > contrast) contrast = dotOfColours((across = difference), difference)
  }
  trust *= contrast / (contrast + CLEAR_CONTRAST * <f32>(deep ? 257 * 257 : 1))
  const span = (isEstimated ? OPAQUE_ESTIMATED : OPAQUE_EXACT) - DEAD_ZONE
  let alpha: f32 = 0, firstClear = outer + 1
  for (let k = outer; k >= inner; k--) {
    const at = index + outward * k
    const seen = dotOfColours(f32x4.sub(columnMean(picture, deep, at, up, down), background), across) / (contrast + 1e-6)
    const usual: f32 = isEstimated || k < 0 ? 1 : k == 0 ? USUAL_LAST : k == 1 ? USUAL_FIRST_BEYOND : 0
    const mixed = usual + trust * (unit((seen - DEAD_ZONE) / span) - usual)
    // Nearly all or nothing is all or nothing, so that a hard outline stays exactly as it is.
    alpha = k <= opaque || mixed > NEARLY_OPAQUE ? 1 : mixed < 1 - NEARLY_OPAQUE ? alpha : max(alpha, mixed)
    const kept = k <= opaque ? <f32>1 : unit((fadeEnd - <f32>k) / fade)
    if (alpha * kept < NEARLY_OPAQUE) firstClear = k
    // What a mixture of the two sides does not explain, such as a hair, goes with the object, unless hardly any of that is there.
    const object = scaled(f32x4.add(background, across), alpha)
    const rest = f32x4.sub(f32x4.sub(loadPixel(picture, at, deep), object), scaled(background, 1 - alpha))
    const colour = f32x4.add(object, scaled(rest, min<f32>(2 * alpha, 1)))
    v128.store(run + (<usize>(k - inner) << 4), scaled(withAlpha(colour, alpha), kept))
  }
  // Resampling reads one pixel before the run and two after it.
  const before = inner + crossing.inside > 1 ? inner - 1 : inner, end = run + (<usize>(outer + 1 - inner) << 4)
  v128.store(run - 16, withAlpha(loadPixel(picture, index + outward * before, deep), 1))
  v128.store(end, f32x4.splat(0))
  v128.store(end, f32x4.splat(0), 16)
  return firstClear
}

/** Linear, or with `isEven` a quadratic B-spline, whose blur does not shimmer as the phase changes. */
@inline
function sampleRun(run: usize, along: f32, isEven: bool): v128 {
  const middle = <i32>(along + 0.5), phase = along - <f32>middle, at = run + (<usize>middle << 4)
  const even = isEven ? (abs(phase) - 0.5) * (abs(phase) - 0.5) * 0.5 : <f32>0
  const sides = f32x4.add(scaled(v128.load(at - 16), max<f32>(-phase, 0) + even), scaled(v128.load(at, 16), max<f32>(phase, 0) + even))
  return f32x4.add(sides, scaled(v128.load(at), 1 - abs(phase) - even - even))
}

/**
 * Lists at `layer` the view's pixels that `run` covers. It has `length` pixels, which start at the source's pixel `first`
 * and go `outward`; the first `solid` count as the object in the view's depth. Returns the list's end, `limit` at most.
 */
function projectRun(
  picture: usize, deep: bool, width: i32, height: i32, matrix: usize, run: usize, length: i32, first: i32, outward: i32,
  innerDepth: f32, outerDepth: f32, solid: i32, isEven: bool, layer: usize, limit: usize,
): usize {
  const x = <f32>(first % width), y = <f32>(first / width)
  const start = project(matrix, x, y, innerDepth)
  const stride = scaled(f32x4.sub(project(matrix, x + <f32>(outward * length), y, outerDepth), start), 1 / <f32>length)
  const startX = f32x4.extract_lane(start, 0), strideX = f32x4.extract_lane(stride, 0)
  if (!(strideX * <f32>outward > 0.25 && abs(strideX) < 4)) return layer
  const endX = startX + strideX * <f32>length, lastColumn = <i32>min(floor(max(startX, endX)), <f32>(width - 1))
  for (let column = <i32>max<f32>(ceil(min(startX, endX)), 0); column <= lastColumn && layer < limit; column++) {
    const along = max<f32>((<f32>column - startX) / strideX, 0), isObject = along <= <f32>solid - 0.5
    const point = f32x4.add(start, scaled(stride, along)), row = nearest(f32x4.extract_lane(point, 1))
    let value = sampleRun(run, along, isEven)
    const alpha = f32x4.extract_lane(value, 3), drop = row - f32x4.extract_lane(point, 1)
    if (!(row >= 0 && row < <f32>height) || (alpha < 0.004 && !isObject)) continue
    if (abs(drop) > 0.01) {
      // A camera that is turned or raised sees the run between two rows.
      const from = x + <f32>outward * along
      const onRow = sampleRow(picture, deep, first - <i32>x, width, <i32>floor(from), cubicWeights(from - floor(from)))
      const change = f32x4.sub(sampleBicubic(picture, deep, width, height, from, y + drop), onRow)
      value = withAlpha(f32x4.add(value, scaled(change, alpha)), alpha)
    }
    v128.store(layer, value)
    store<f32>(layer, f32x4.extract_lane(point, 2), 4 * LayerPixel.Disparity)
    store<f32>(layer, isObject ? 1 : 0, 4 * LayerPixel.IsObject)
    store<i32>(layer, <i32>row * width + column, 4 * LayerPixel.Index)
    layer += 4 * LayerPixel.Words
  }
  return layer
}

/** Lets the background follow the object across a narrow gap, in slopes that the warp does not tear. */
@inline
function rampOutward(main: usize, crossing: Crossing, jump: f32, length: i32): void {
  for (let k = 1; k <= length; k++) {
    const at = crossing.index + crossing.outward * k
    storeFloat(main, at, loadFloat(main, at) + jump * (1 - <f32>k / <f32>(length + 1)))
  }
}

/**
 * Cuts the layer out of `main`, a copy of `disparity`, and lists up to `room` of its pixels in the view. Returns how many.
 * `run` is scratch of four floats for each pixel of the widest band, and for three more.
 */
export function cutBoundaryLayer(
  picture: Sized<Pixels>,
  deep: bool,
  disparity: Floats,
  width: i32,
  height: i32,
  crossings: Ints,
  count: i32,
  matrix: Floats,
  isEstimated: bool,
  grow: f32,
  softness: f32,
  tear: f32,
  run: Floats,
  main: Floats,
  layer: Floats,
  room: i32,
): i32 {
  const limit = layer + <usize>room * 4 * LayerPixel.Words, fade = max<f32>(softness, 0.01)
  let end = layer
  run += 16
  for (let number = 0; number < count; number++) {
    const crossing = crossingAt(crossings, number), index = crossing.index, outward = crossing.outward, blur = crossing.blur
    const x = <f32>(index % width), y = index / width
    const near = loadFloat(disparity, index), far = loadFloat(disparity, index + outward)
    const landing = f32x4.extract_lane(project(matrix, x, <f32>y, near), 0)
    // Positive where the object uncovers the background.
    const gap = <f32>outward * (f32x4.extract_lane(project(matrix, x, <f32>y, far), 0) - landing)

    // Growing has put the step beyond the object's outline, and blur reaches as far in from there as out.
    const opaque = max(-<i32>(grow + 1 + blur), 1 - crossing.inside)
    const inner = max(opaque - (isEstimated ? 2 : 0), 1 - crossing.inside)
    const fadeEnd = blur + fade * (isEstimated ? <f32>0.5 : <f32>2)
    const outer = min(<i32>ceil(fadeEnd) - 1, crossing.outside - 1)
    const up = isEstimated && y > 0 ? width : 0, down = isEstimated && y + 1 < height ? width : 0
    const trust = isEstimated ? unit(abs(gap) / NARROW_GAP - 1) : <f32>1
    let firstClear = pullMatte(picture, deep, crossing, up, down, isEstimated, inner, opaque, outer, fadeEnd, fade, trust, run)

    if (isEstimated && gap > 0 && gap < NARROW_GAP) {
      rampOutward(main, crossing, near - far, min(<i32>(gap * 1.5 / tear) + 1, crossing.outside))
    } else {
      // Between two columns, even a hard outline covers one of them only in part.
      if (!isEstimated && abs(landing - nearest(landing)) > 0.05) firstClear = min(firstClear, 0)
      // On the side that covers, no more may go than the object hides.
      crossing.cutFrom = max(gap > 0 ? firstClear : max(firstClear, 1 - <i32>-gap), inner + 1)
      crossing.cutTo = gap > 0 ? min(<i32>blur, outer) : 0
      for (let k = crossing.cutFrom; k <= crossing.cutTo; k++) storeFloat(main, index + outward * k, NaN)
    }
    const first = index + outward * inner, innerDepth = loadFloat(disparity, first)
    const slope = (near - innerDepth) / <f32>max(-inner, 1), outerDepth = near + slope * 0.5 * <f32>(outer + 1)
    end = projectRun(picture, deep, width, height, matrix, run, outer + 1 - inner, first, outward, innerDepth, outerDepth, 1 - inner, isEstimated, end, limit)
  }
  return <i32>((end - layer) / (4 * LayerPixel.Words))
}

/** Gives what `cutBoundaryLayer` cut out of `main` the depth of the background beneath. */
export function extendUnderLayer(crossings: Ints, count: i32, disparity: Floats, main: Floats): void {
  for (let number = 0; number < count; number++) {
    const crossing = crossingAt(crossings, number), far = loadFloat(disparity, crossing.index + crossing.outward)
    for (let k = crossing.cutFrom; k <= crossing.cutTo; k++) storeFloat(main, crossing.index + crossing.outward * k, far)
  }
}

/** Composites the layer's pixels, from the last if `isReversed`, over all that is neither a hole nor nearer by `tolerance`. */
export function compositeBoundaryLayer(
  layer: Floats,
  count: i32,
  isReversed: bool,
  tolerance: f32,
  picture: Pixels,
  deep: bool,
  disparity: Floats,
): void {
  for (let number = 0; number < count; number++) {
    const at = layer + <usize>(isReversed ? count - 1 - number : number) * 4 * LayerPixel.Words
    const index = load<i32>(at, 4 * LayerPixel.Index), own = load<f32>(at, 4 * LayerPixel.Disparity), beneath = loadFloat(disparity, index)
    if (beneath > own + tolerance || beneath == -Infinity) continue
    const under = loadPixel(picture, index, deep)
    const colour = f32x4.add(v128.load(at), scaled(under, 1 - load<f32>(at, 4 * LayerPixel.Alpha)))
    storePixel(picture, index, withAlpha(colour, f32x4.extract_lane(under, 3)), deep)
    if (load<f32>(at, 4 * LayerPixel.IsObject) > 0 && beneath < own - tolerance) storeFloat(disparity, index, own)
  }
}

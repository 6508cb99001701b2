// The sample's rasteriser. A projected vertex is (x, y, nearness, w); a triangle is three vertices and a texture.
// Nearness is affine on the screen and larger is nearer: 1/z for a camera, height towards the light for a shadow map.
import { Floats, Ints, Optional, Uints } from './shared/pointers'
import { VertexField, cornerOf } from './shared/sample-mesh'

/** The set is cut so finely that a triangle which reaches this close is out of the picture, and needs no clipping. */
const NEAREST: f32 = 0.5
/** Neighbours overlap by this share of their size, so that rounding opens no crack between them. */
const OVERLAP: f32 = -1e-4

/** `matrix` is given column by column. */
export function sampleProject(vertices: Floats, count: i32, matrix: Floats, projected: Floats): void {
  for (let index: usize = 0; index < <usize>count; index++) {
    const vertex = vertices + index * (4 * VertexField.Floats)
    let point = v128.load(matrix, 48)
    point = f32x4.add(point, f32x4.mul(v128.load(matrix), v128.load32_splat(vertex)))
    point = f32x4.add(point, f32x4.mul(v128.load(matrix, 16), v128.load32_splat(vertex, 4)))
    point = f32x4.add(point, f32x4.mul(v128.load(matrix, 32), v128.load32_splat(vertex, 8)))
    const w = f32x4.extract_lane(point, 3)
    v128.store(projected + (index << 4), f32x4.replace_lane(f32x4.div(point, f32x4.splat(w)), 3, w))
  }
}

/**
 * Draws into a z-buffer of one value a pixel, which needs three values of slack at its end. Given `owners`, it draws
 * four samples a pixel on a rotated grid instead, and notes the address of each sample's triangle.
 */
export function sampleRasterise(
  projected: Floats,
  triangles: Ints,
  count: i32,
  width: i32,
  height: i32,
  nearness: Floats,
  owners: Optional<Uints>,
  frontsOnly: bool,
): void {
  const multisampled = owners != 0
  const reach = f32x4.splat(multisampled ? 0.375 : 0)
  const lastPixel = f32x4(<f32>(width - 1), <f32>(height - 1), 0, 0)
  const offsetsX = multisampled ? f32x4(-0.125, 0.375, 0.125, -0.375) : f32x4(0, 1, 2, 3)
  const offsetsY = multisampled ? f32x4(-0.375, -0.125, 0.375, 0.125) : f32x4.splat(0)
  const step = multisampled ? 1 : 4
  const stepX = f32x4.splat(<f32>step)
  const overlap = f32x4.splat(OVERLAP)
  const one = f32x4.splat(1)
  const infinity = f32x4.splat(Infinity)
  const pixelShift: usize = multisampled ? 4 : 2
  const end = triangles + ((<usize>count) << 4)
  for (let triangle = triangles; triangle < end; triangle += 16) {
    const a = cornerOf(projected, triangle, 0)
    const b = cornerOf(projected, triangle, 1)
    const c = cornerOf(projected, triangle, 2)
    const least = f32x4.pmin(a, f32x4.pmin(b, c))
    if (f32x4.extract_lane(least, 3) < NEAREST) continue
    const ab = f32x4.sub(b, a)
    const ac = f32x4.sub(c, a)
    const area =
      f32x4.extract_lane(ab, 0) * f32x4.extract_lane(ac, 1) - f32x4.extract_lane(ab, 1) * f32x4.extract_lane(ac, 0)
    if ((frontsOnly ? -area : abs(area)) < 1e-6) continue
    const most = f32x4.pmax(a, f32x4.pmax(b, c))
    const low = f32x4.pmax(f32x4.ceil(f32x4.sub(least, reach)), f32x4.splat(0))
    const high = f32x4.pmin(f32x4.floor(f32x4.add(most, reach)), lastPixel)
    const bounds = i32x4.trunc_sat_f32x4_s(v128.shuffle<f32>(low, high, 0, 1, 4, 5))
    const left = i32x4.extract_lane(bounds, 0)
    const top = i32x4.extract_lane(bounds, 1)
    const right = i32x4.extract_lane(bounds, 2)
    const bottom = i32x4.extract_lane(bounds, 3)
    if (left > right || top > bottom) continue

    // The three corners' weights, a lane each, as planes through the first corner.
    const scale = f32x4.splat(1 / area)
    const xs = v128.shuffle<f32>(v128.shuffle<f32>(b, c, 0, 4, 1, 5), a, 0, 1, 4, 0)
    const ys = v128.shuffle<f32>(v128.shuffle<f32>(b, c, 0, 4, 1, 5), a, 2, 3, 5, 2)
    const perX = f32x4.mul(f32x4.sub(ys, v128.shuffle<f32>(ys, ys, 1, 2, 0, 1)), scale)
    const perY = f32x4.mul(f32x4.sub(v128.shuffle<f32>(xs, xs, 1, 2, 0, 1), xs), scale)
    const slack = f32x4.add(f32x4(1 - OVERLAP, -OVERLAP, -OVERLAP, 1 - OVERLAP), f32x4.mul(reach, f32x4.add(f32x4.abs(perX), f32x4.abs(perY))))
    const xPerWeight = f32x4.div(f32x4.splat(-1), perX)
    const rises = f32x4.gt(perX, f32x4.splat(0))
    const falls = f32x4.lt(perX, f32x4.splat(0))
    const bPerX = v128.shuffle<f32>(perX, perX, 1, 1, 1, 1)
    const bPerY = v128.shuffle<f32>(perY, perY, 1, 1, 1, 1)
    const cPerX = v128.shuffle<f32>(perX, perX, 2, 2, 2, 2)
    const cPerY = v128.shuffle<f32>(perY, perY, 2, 2, 2, 2)
    const originX = v128.shuffle<f32>(a, a, 0, 0, 0, 0)
    const nearA = v128.shuffle<f32>(a, a, 2, 2, 2, 2)
    const nearB = v128.shuffle<f32>(ab, ab, 2, 2, 2, 2)
    const nearC = v128.shuffle<f32>(ac, ac, 2, 2, 2, 2)
    const endX = f32x4.sub(f32x4.splat(<f32>width - 0.5), originX)
    // The first column is kept negated, so that one minimum finds both ends of a row.
    const widest = f32x4(<f32>-left, <f32>right, 0, 0)

    for (let y = top; y <= bottom; y++) {
      const rowY = f32x4.splat(<f32>y - f32x4.extract_lane(a, 1))
      const crossings = f32x4.add(originX, f32x4.mul(f32x4.add(slack, f32x4.mul(rowY, perY)), xPerWeight))
      const starts = v128.bitselect(f32x4.neg(crossings), infinity, rises)
      const ends = v128.bitselect(crossings, infinity, falls)
      const halves = f32x4.pmin(v128.shuffle<f32>(starts, ends, 0, 4, 1, 5), v128.shuffle<f32>(starts, ends, 2, 6, 2, 6))
      const span = f32x4.floor(f32x4.pmin(widest, f32x4.pmin(halves, v128.shuffle<f32>(halves, halves, 2, 3, 2, 3))))
      const columns = i32x4.trunc_sat_f32x4_s(span)
      const first = -i32x4.extract_lane(columns, 0)
      const last = i32x4.extract_lane(columns, 1)

      const dy = f32x4.add(offsetsY, rowY)
      const rowB = f32x4.mul(dy, bPerY)
      const rowC = f32x4.mul(dy, cPerY)
      let dx = f32x4.sub(offsetsX, f32x4.add(v128.shuffle<f32>(span, span, 0, 0, 0, 0), originX))
      for (let x = first; x <= last; x += step, dx = f32x4.add(dx, stepX)) {
        const weightB = f32x4.add(rowB, f32x4.mul(dx, bPerX))
        const weightC = f32x4.add(rowC, f32x4.mul(dx, cPerX))
        const weightA = f32x4.sub(one, f32x4.add(weightB, weightC))
        const inside = v128.and(
          f32x4.ge(f32x4.pmin(weightA, f32x4.pmin(weightB, weightC)), overlap),
          f32x4.lt(dx, endX),
        )
        const at = (<usize>(y * width + x)) << pixelShift
        const value = f32x4.add(nearA, f32x4.add(f32x4.mul(weightB, nearB), f32x4.mul(weightC, nearC)))
        const before = v128.load(nearness + at)
        const wins = v128.and(inside, f32x4.gt(value, before))
        v128.store(nearness + at, v128.bitselect(value, before, wins))
        if (multisampled)
          v128.store(owners + at, v128.bitselect(i32x4.splat(<i32>triangle), v128.load(owners + at), wins))
      }
    }
  }
}

// From raw matches to a dense map. Unknown disparity is -Infinity.
import { loadFloat, storeFloat } from './shared/pixel'

/** Keeps the matches that the other eye returns. Its pixel lies at x + sign * disparity. */
export function keepMutualMatches(
  own: usize,
  other: usize,
  width: i32,
  height: i32,
  sign: f32,
  tolerance: f32,
  kept: usize,
): void {
  for (let row = 0; row < width * height; row += width) {
    for (let x = 0; x < width; x++) {
      const disparity = loadFloat(own, row + x)
      const there = <i32>nearest(<f32>x + sign * disparity)
      const isMutual = <u32>there < <u32>width && abs(loadFloat(other, row + there) - disparity) <= tolerance
      storeFloat(kept, row + x, isMutual ? disparity : -Infinity)
    }
  }
}

@inline
function joinSurface(plane: usize, visited: usize, queue: usize, end: i32, index: i32, value: f32): i32 {
  if (load<u8>(visited + index) || !(abs(loadFloat(plane, index) - value) <= 1)) return end
  store<u8>(visited + index, 1)
  store<i32>(queue + (<usize>end << 2), index)
  return end + 1
}

/** Forgets surfaces of fewer than `smallest` pixels. `visited` is zeroed bytes, and `queue` room for every index. */
export function dropSpeckles(plane: usize, width: i32, height: i32, smallest: i32, visited: usize, queue: usize): void {
  const count = width * height
  for (let seed = 0; seed < count; seed++) {
    let end = joinSurface(plane, visited, queue, 0, seed, loadFloat(plane, seed))
    for (let next = 0; next < end; next++) {
      const index = load<i32>(queue + (<usize>next << 2))
      const value = loadFloat(plane, index)
      const x = index % width
      if (x > 0) end = joinSurface(plane, visited, queue, end, index - 1, value)
      if (x < width - 1) end = joinSurface(plane, visited, queue, end, index + 1, value)
      if (index >= width) end = joinSurface(plane, visited, queue, end, index - width, value)
      if (index + width < count) end = joinSurface(plane, visited, queue, end, index + width, value)
    }
    if (end < smallest) for (let at = 0; at < end; at++) storeFloat(plane, load<i32>(queue + (<usize>at << 2)), -Infinity)
  }
}

/** Writes 255 where the other eye, at x + sign * disparity, sees the pixel too, and 0 where something hides it. */
export function markSeenByBoth(own: usize, width: i32, height: i32, sign: f32, visibility: usize): void {
  for (let row = 0; row < width * height; row += width) {
    // From the side where occluders stand, a pixel is seen if it lands beyond everything so far.
    let front: f32 = -Infinity
    for (let done = 0; done < width; done++) {
      const x = sign > 0 ? done : width - 1 - done
      const there = <f32>x + sign * loadFloat(own, row + x)
      const isSeen = sign * there > front - 0.5 && there >= -0.5 && there <= <f32>width - 0.5
      store<u8>(visibility + row + x, isSeen ? 255 : 0)
      front = max(front, sign * there)
    }
  }
}

/** Averages each value with those within two pixels that lie on its surface, in opposite pairs so that slopes stay. */
export function smoothSurfaces(plane: usize, width: i32, height: i32, tolerance: f32, smooth: usize): void {
  const limit = f32x4.splat(tolerance)
  memory.copy(smooth, plane, <usize>(width * height) << 2)
  for (let y = 2; y < height - 2; y++) {
    for (let column = 2; column < width - 2 && width >= 8; column += 4) {
      const at = <usize>(y * width + min(column, width - 6)) << 2
      const centre = v128.load(plane + at)
      let sum = f32x4.splat(0)
      let count = f32x4.splat(1)
      for (let dy = 0; dy <= 2; dy++) {
        for (let dx = dy ? -2 : 1; dx <= 2; dx++) {
          const step = (dy * width + dx) << 2
          const one = f32x4.sub(v128.load(plane + at + step), centre)
          const opposite = f32x4.sub(v128.load(plane + at - step), centre)
          const isNear = f32x4.le(f32x4.pmax(f32x4.abs(one), f32x4.abs(opposite)), limit)
          sum = f32x4.add(sum, v128.and(f32x4.add(one, opposite), isNear))
          count = f32x4.add(count, v128.and(f32x4.splat(2), isNear))
        }
      }
      v128.store(smooth + at, f32x4.add(centre, f32x4.div(sum, count)))
    }
  }
}

/** Where a row crosses an outline. Along the row, `k` counts pixels outward from the object's last one, at `index`. */
@unmanaged
export class Crossing {
  index: i32
  /** 1 if the background is on the right, else -1. */
  outward: i32
  /** How many pixels of each side are this crossing's to use. */
  inside: i32
  outside: i32
  /** The address of the same outline's crossing in the row above, or 0. */
  above: i32
  /** How far the picture's blur reaches beyond the step, and the sums along the outline that it is a mean of. */
  blur: f32
  blurAbove: f32
  countAbove: f32
  blurBelow: f32
  countBelow: f32
  /** The first and the last `k` that was cut out of the main layer. */
  cutFrom: i32
  cutTo: i32
}

export const CROSSING_WORDS = 12

@inline
export function crossingAt(crossings: usize, number: i32): Crossing {
  return changetype<Crossing>(crossings + <usize>number * CROSSING_WORDS * 4)
}

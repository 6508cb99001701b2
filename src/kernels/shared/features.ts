// Pixels of four bytes to match on: Lab, and a fourth such as depth.

/** `PatchRole` in core/vision/patches/patch-roles.ts says what each means. */
export const SOURCE_PATCH: u8 = 1
export const TARGET_PATCH: u8 = 2

/** The words of one term of an exemplar query: four pixels, a mask of the bytes that count, and their byte offset from the centre. */
export const enum Term {
  Pixels = 0,
  Mask = 4,
  Offset = 8,
  Words = 12,
}

@inline
export function byteDifferences(a: v128, b: v128): v128 {
  return v128.or(i8x16.sub_sat_u(a, b), i8x16.sub_sat_u(b, a))
}

@inline
export function sumLanes(lanes: v128): i32 {
  const pairs = i32x4.add(lanes, v128.shuffle<i32>(lanes, lanes, 2, 3, 0, 1))
  return i32x4.extract_lane(pairs, 0) + i32x4.extract_lane(pairs, 1)
}

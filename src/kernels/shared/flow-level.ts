import { Bytes, Floats } from './pointers'

/** The side of a patch of Dense Inverse Search. */
export const FLOW_PATCH = 8
/** Round every plane of a level: room for a patch that has left the picture, and for a vector past a row's end. */
export const FLOW_MARGIN = 12
/** A stored flow counts in this many steps a pixel. */
export const FLOW_STEPS = 64
/** Of 255, the confidence that each level of luma costs by which the frames still differ along the flow. */
export const DOUBT_PER_LEVEL = 8

/** One level of two frames' pyramids. The planes share `stride`, and each address is of the first pixel inside the margin. */
@unmanaged
export class FlowLevel {
  width: i32
  height: i32
  stride: i32
  from: Bytes
  to: Bytes
  /** The flow in x and in y. Their margins must be finite. */
  u: Floats
  v: Floats
}

/** Patches of a level, row by row. The last of a row or column is moved back into the picture. */
@unmanaged
export class FlowPatches {
  columns: i32
  rows: i32
  spacing: i32
  /** Four floats each: the shift in x and y, its cost, and one unused. */
  matches: Floats
}

@inline
export function columnsFrom(x: i32): v128 {
  return f32x4.add(f32x4.splat(<f32>x), f32x4(0, 1, 2, 3))
}

/** The nearest integers, for values within 2^22 of zero. */
@inline
export function rounded(values: v128): v128 {
  const magic = f32x4.splat(12582912)
  return i32x4.sub(f32x4.add(values, magic), magic)
}

@inline
export function clamped(values: v128, least: v128, most: v128): v128 {
  return f32x4.pmin(f32x4.pmax(values, least), most)
}

/** The two halves of each word of a stored flow. */
@inline
export function stepsAcross(vectors: v128): v128 {
  return f32x4.convert_i32x4_s(i32x4.shr_s(i32x4.shl(vectors, 16), 16))
}

@inline
export function stepsDown(vectors: v128): v128 {
  return f32x4.convert_i32x4_s(i32x4.shr_s(vectors, 16))
}

/** Always one of the values, so never a depth between two surfaces. */
export function upperMedian(values: ArrayLike<number>): number {
  return Float64Array.from(values).sort()[values.length >> 1]
}

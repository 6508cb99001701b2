/** Sixteen numbers, row by row. */
export type Matrix4 = readonly number[]

export type Point3 = readonly [number, number, number]

export const IDENTITY: Matrix4 = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1]

/** The product, so that `multiply(cFromB, bFromA)` is `cFromA`. */
export function multiply(...factors: Matrix4[]): Matrix4 {
  return factors.reduce((left: Matrix4, right: Matrix4): Matrix4 => {
    const product = new Array<number>(16).fill(0)
    for (let cell = 0; cell < 16; cell++) {
      for (let term = 0; term < 4; term++) product[cell] += left[(cell & 12) + term] * right[term * 4 + (cell & 3)]
    }
    return product
  })
}

/** `from` at 0 and `to` at 1. Between two cameras' maps this is a camera on the line that joins them. */
export function mix(from: Matrix4, to: Matrix4, share: number): Matrix4 {
  return from.map((value: number, cell: number): number => value + share * (to[cell] - value))
}

/** Gauss-Jordan elimination with partial pivoting. */
export function invert(matrix: Matrix4): Matrix4 {
  const rows = [0, 4, 8, 12].map((at: number): number[] => [...matrix.slice(at, at + 4), ...IDENTITY.slice(at, at + 4)])
  for (let column = 0; column < 4; column++) {
    let pivot = column
    for (let row = column; row < 4; row++) if (Math.abs(rows[row][column]) > Math.abs(rows[pivot][column])) pivot = row
    const divisor = rows[pivot][column]
    if (divisor === 0) throw new RangeError('The matrix has no inverse.')
    const unit = rows[pivot].map((value: number): number => value / divisor)
    rows[pivot] = rows[column]
    rows[column] = unit
    for (const row of rows) {
      const factor = row[column]
      if (row !== unit) for (let cell = 0; cell < 8; cell++) row[cell] -= factor * unit[cell]
    }
  }
  return rows.flatMap((row: number[]): number[] => row.slice(4))
}

/** Applies the matrix to (x, y, z, 1) and divides by the fourth coordinate. */
export function transformPoint(m: Matrix4, x: number, y: number, z: number): Point3 {
  const scale = 1 / (m[12] * x + m[13] * y + m[14] * z + m[15])
  return [
    (m[0] * x + m[1] * y + m[2] * z + m[3]) * scale,
    (m[4] * x + m[5] * y + m[6] * z + m[7]) * scale,
    (m[8] * x + m[9] * y + m[10] * z + m[11]) * scale,
  ]
}

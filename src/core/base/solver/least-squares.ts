/** A small linear least-squares problem, built one equation at a time. */
export class LeastSquares {
  private readonly size: number
  /** The upper triangle of the normal equations, each row followed by its right-hand side. */
  private readonly normal: Float64Array

  /** `stiffness` pulls each unknown towards zero, which settles those that the equations leave open. */
  constructor(stiffness: readonly number[]) {
    this.size = stiffness.length
    this.normal = new Float64Array(this.size * (this.size + 1))
    stiffness.forEach((value: number, unknown: number): number => (this.normal[unknown * (this.size + 2)] = value))
  }

  add(terms: readonly number[], value: number, weight: number): void {
    const { size, normal } = this
    for (let row = 0; row < size; row++) {
      const factor = terms[row] * weight
      if (factor === 0) continue
      for (let column = row; column < size; column++) normal[row * (size + 1) + column] += factor * terms[column]
      normal[row * (size + 1) + size] += factor * value
    }
  }

  solve(): number[] {
    const { size } = this
    const stride = size + 1
    const rows = this.normal.slice()
    for (let pivot = 0; pivot < size; pivot++) {
      for (let row = pivot + 1; row < size; row++) {
        const factor = rows[pivot * stride + row] / rows[pivot * stride + pivot]
        for (let column = row; column <= size; column++)
          rows[row * stride + column] -= factor * rows[pivot * stride + column]
      }
    }
    const solution = new Array<number>(size).fill(0)
    for (let row = size - 1; row >= 0; row--) {
      let rest = rows[row * stride + size]
      for (let column = row + 1; column < size; column++) rest -= rows[row * stride + column] * solution[column]
      solution[row] = rest / rows[row * stride + row]
    }
    return solution
  }
}

import { positionHash } from '../../base/runtime/position-hash'

export interface Sample {
  readonly x: number
  readonly y: number
  readonly value: number
}

/** value = constant + perX * x + perY * y */
export interface FittedPlane {
  readonly constant: number
  readonly perX: number
  readonly perY: number
}

const TRIALS = 100

/** The plane that most samples lie within `tolerance` of. Undefined if fewer than `fewest`, or than a third, do. */
export function fitPlane(samples: readonly Sample[], tolerance: number, fewest: number): FittedPlane | undefined {
  if (samples.length < fewest) return undefined
  const near = ({ constant, perX, perY }: FittedPlane, within: number): Sample[] =>
    samples.filter(({ x, y, value }: Sample): boolean => Math.abs(constant + perX * x + perY * y - value) <= within)
  let members: Sample[] = []
  for (let trial = 0; trial < TRIALS; trial++) {
    const chosen = [0, 1, 2].map((pick: number): Sample => samples[positionHash(trial, pick) % samples.length])
    const agreeing = near(leastSquares(chosen), tolerance / 2)
    if (agreeing.length > members.length) members = agreeing
  }
  for (let round = 0; round < 3 && members.length > 0; round++) members = near(leastSquares(members), tolerance)
  return members.length >= Math.max(fewest, samples.length / 3) ? leastSquares(members) : undefined
}

function leastSquares(samples: readonly Sample[]): FittedPlane {
  let [meanX, meanY, meanValue] = [0, 0, 0]
  for (const { x, y, value } of samples) {
    meanX += x / samples.length
    meanY += y / samples.length
    meanValue += value / samples.length
  }
  // The head start keeps a slope at 0 when the samples lie along one line.
  let [xx, yy, xy, xv, yv] = [100, 100, 0, 0, 0]
  for (const sample of samples) {
    const [x, y, value] = [sample.x - meanX, sample.y - meanY, sample.value - meanValue]
    xx += x * x
    yy += y * y
    xy += x * y
    xv += x * value
    yv += y * value
  }
  const determinant = xx * yy - xy * xy
  const [perX, perY] = [(xv * yy - yv * xy) / determinant, (yv * xx - xv * xy) / determinant]
  return { constant: meanValue - perX * meanX - perY * meanY, perX, perY }
}

import { createPlane, type BytePlane, type FloatPlane, type Size } from '../base/picture/plane'
import { TEAR } from '../base/geometry/projection'

/** How many pixels beside an object's outline carry its colour. Lenses and codecs spread it further in larger pictures. */
export function rimWidth({ width }: Size): number {
  return Math.max(2, Math.round(width / 800))
}

/** Marks the background beside each outline that `shifts` pull apart. It carries some of the foreground's colour. */
export function rimsOf(disparity: FloatPlane, shifts: FloatPlane): BytePlane {
  const { width, data } = disparity
  const [moves, rim] = [shifts.data, rimWidth(shifts)]
  const rims = createPlane(Uint8Array, shifts, 0)
  const mark = (a: number, b: number, widest: number): void => {
    const gap = Math.abs(moves[a] - moves[b])
    if (!(gap > TEAR)) return
    // Narrow holes get a narrow rim, or fine foliage would lose more than it gains.
    const reach = Math.min(Math.floor(gap / TEAR), widest)
    const [from, step] = data[a] < data[b] ? [a, a - b] : [b, b - a]
    const room = b - a === width ? reach : step < 0 ? (from % width) + 1 : width - (from % width)
    for (let away = 0; away < Math.min(reach, room); away++) rims.data[from + away * step] = 1
  }
  for (let index = 0; index < data.length; index++) {
    if ((index + 1) % width > 0) mark(index, index + 1, rim + 1)
    if (index + width < data.length) mark(index, index + width, rim)
  }
  return rims
}

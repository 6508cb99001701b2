// Whether a pair's eyes are the wrong way round. Matching alone cannot tell: it gives the same depth, inside out.
import { completeFromBackground } from '../../vision/disparity-from-stored'
import { clonePlane, type FloatPlane } from '../../base/picture/plane'
import type { BytePicture } from '../../base/picture/resize'

/** From -1, surely swapped, to 1. `matches` is the left eye's reliable disparity. */
export function eyeOrderEvidence(left: BytePicture, matches: FloatPlane): number {
  return (outlineEvidence(left, matches) + groundEvidence(matches)) / 2
}

/** What only the left eye sees lies left of an object, so the outline is at the right end of such a gap. */
function outlineEvidence({ data: colours }: BytePicture, { width, height, data }: FloatPlane): number {
  const contrastAt = (index: number): number => {
    let sum = 0
    for (let at = 4 * index; at < 4 * index + 3; at++) sum += Math.abs(colours[at + 4] - colours[at - 8])
    return sum
  }
  let [votes, voters] = [0, 0]
  for (let row = 0; row < width * height; row += width) {
    for (let start = row + 2, end = start; start < row + width; start = ++end) {
      while (end < row + width - 2 && data[end] === -Infinity) end++
      const rise = data[end] - data[start - 1]
      if (end - start < 3 || !(Math.abs(rise - (end - start)) <= 2) || rise < 2) continue
      votes += Math.sign(contrastAt(end) - contrastAt(start))
      voters++
    }
  }
  return votes / (voters + 30)
}

/** In most shots the lower of two points is the nearer. */
function groundEvidence(matches: FloatPlane): number {
  const filled = clonePlane(matches)
  completeFromBackground(filled)
  const { width, height, data } = filled
  const step = Math.ceil(height / 8) * width
  let [votes, voters] = [0, 0]
  for (let index = 0; index + step < data.length; index += 3) {
    const rise = data[index + step] - data[index]
    if (Math.abs(rise) > 0.25) votes += Math.sign(rise)
    voters += Math.abs(rise) > 0.25 ? 1 : 0.25
  }
  return votes / (voters + 1)
}

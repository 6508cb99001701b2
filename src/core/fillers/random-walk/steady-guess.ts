import { clonePlane, peakOf, type BytePlane, type Picture } from '../../picture/plane'
import { indicesOf } from '../../picture/runs'
import { PixelState } from '../../pipeline/view'

export interface Guessed {
  readonly guess: Picture
  readonly view: { readonly state: BytePlane }
}

/** Summed over red, green and blue, in 8-bit levels. A larger difference is another surface. */
const LIKENESS = 150

/** The guess changes with a hole's outline, so each pixel is averaged with the nearby frames that also guess it. */
export function steadyGuess(own: Guessed, nearby: readonly Guessed[]): Picture {
  const steady = clonePlane(own.guess)
  const limit = (LIKENESS * peakOf(steady)) / 255
  const sums = [0, 0, 0]
  for (const index of indicesOf(own.view.state, PixelState.Hole)) {
    let weights = 1
    sums.fill(0)
    for (const { guess, view } of nearby) {
      if (view.state.data[index] !== PixelState.Hole) continue
      let difference = 0
      for (let at = index * 4; at < index * 4 + 3; at++) difference += Math.abs(guess.data[at] - own.guess.data[at])
      const weight = Math.max(1 - difference / limit, 0)
      weights += weight
      for (let channel = 0, at = index * 4; channel < 3; channel++, at++)
        sums[channel] += weight * (guess.data[at] - own.guess.data[at])
    }
    for (let channel = 0; channel < 3; channel++)
      steady.data[index * 4 + channel] += Math.round(sums[channel] / weights)
  }
  return steady
}

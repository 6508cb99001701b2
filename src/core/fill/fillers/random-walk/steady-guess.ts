import { clonePlane, peakOf, type BytePlane, type Picture } from '../../../base/picture/plane'
import { kernels } from '../../../base/runtime/kernels'
import { tableOf } from '../../../base/runtime/structs'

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
  const guesses = tableOf(nearby.map(({ guess }) => guess))
  const states = tableOf(nearby.map(({ view }) => view.state))
  const { state } = own.view
  kernels.steadyHoles({
    guess: own.guess,
    state,
    count: state.data.length,
    guesses,
    states,
    frames: nearby.length,
    limit,
    steady,
  })
  return steady
}

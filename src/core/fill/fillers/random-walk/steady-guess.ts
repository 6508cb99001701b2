import { address, clonePlane, isDeep, peakOf, type BytePlane, type Picture } from '../../../base/picture/plane'
import { allocateFrom } from '../../../base/runtime/heap'
import { kernels } from '../../../base/runtime/memory'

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
  const planes = nearby.flatMap(({ guess, view }: Guessed): number[] => [address(guess), address(view.state)])
  const { state } = own.view
  // prettier-ignore
  kernels().steadyHoles(address(own.guess), isDeep(steady), address(state), state.data.length,
    allocateFrom(Uint32Array, planes).byteOffset, nearby.length, limit, address(steady))
  return steady
}

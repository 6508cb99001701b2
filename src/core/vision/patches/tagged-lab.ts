// Exemplar fillers keep what they know of a pixel in its Lab tag: 0 for a hole, otherwise the confidence in the low
// seven bits and, in the top bit, whether it is in the sample space.
import { labOf, type LabPicture } from '../../base/picture/lab'
import { createPlane, type BytePlane } from '../../base/picture/plane'
import { PixelState, type WarpedView } from '../../base/picture/view'

/** Only real pixels have it. */
export const FULL_CONFIDENCE = 127
/** As a `lowestTag`: any pixel that is not a hole. */
export const KNOWN = 1
/** As a `lowestTag`: only the sample space. */
export const IN_SAMPLE_SPACE = 128

export function tagOf(pixel: number): number {
  return pixel >>> 24
}

export function withTag(pixel: number, tag: number): number {
  return (pixel & 0xffffff) | (tag << 24)
}

/** Without `sampleSpace`, every known pixel is in it. */
export function taggedLabOf(view: WarpedView, sampleSpace?: BytePlane): LabPicture {
  const tags = createPlane(Uint8Array, view.state)
  for (let index = 0; index < tags.data.length; index++) {
    const inSpace = sampleSpace?.data[index] === 0 ? 0 : IN_SAMPLE_SPACE
    tags.data[index] = view.state.data[index] === PixelState.Hole ? 0 : FULL_CONFIDENCE | inSpace
  }
  return labOf(view.picture, tags)
}

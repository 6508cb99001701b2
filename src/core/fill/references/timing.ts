// How far apart anchors and reference frames lie. Larger pictures get a shorter reach, to stay within memory.
import type { Scene } from '../../graph/footage'

/** In frames. */
export interface ReferenceTiming {
  /** From one anchor to the next. */
  readonly segment: number
  /** Each way that an anchor takes reference frames from. */
  readonly reach: number
  /** From one reference frame to the next. */
  readonly referenceStep: number
}

/** Up to this many pixels a picture gets the whole reach. */
const FULL_REACH_PIXELS = 1_450_000
/** A frame of 16 bits takes this much more memory, with its disparity. */
const DEEP_WEIGHT = 1.5
const LARGE_PICTURE = { segment: 8, referenceStep: 4 }

/** `eyes` are filled together, and take the memory of one picture that much wider. */
export function referenceTimingOf(wanted: number, { width, height, isDeep }: Scene, eyes = 1): ReferenceTiming {
  const pixels = eyes * width * height * (isDeep ? DEEP_WEIGHT : 1)
  const reach = Math.round(wanted * Math.min(1, (FULL_REACH_PIXELS / pixels) ** 0.7))
  const referenceStep = reach < 8 ? 2 : 4
  const segment = Math.min(Math.max(referenceStep * Math.round(reach / 2 / referenceStep), 4), 16)
  // Anchors and reference frames are dearest in large pictures, so a reach that was cut brings them no closer.
  const wasCut = segment < LARGE_PICTURE.segment && wanted >= 2 * LARGE_PICTURE.segment
  return { segment, reach, referenceStep, ...(wasCut && reach >= LARGE_PICTURE.referenceStep && LARGE_PICTURE) }
}

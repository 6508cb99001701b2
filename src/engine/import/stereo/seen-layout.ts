// What the picture itself says of its layout.
import { looksLikeRgbd, pairEvidence, type PairEvidence } from '../../../core/depth/input/halves'
import type { Picture } from '../../../core/base/picture/plane'
import { free } from '../../../core/base/runtime/heap'
import { openPictureReader } from '../../media/open-reader'
import { readableFrames, type TrackInfo } from '../../media/track-info'
import type { Packed } from './packing'

const PAIR_SCORE = 0.18
/** Enough for a layout that the file's name suggests. */
const PLAUSIBLE_SCORE = 0.08
const SWAPPED_SLOPE = -0.3

/** With `expected`, it is returned unless the picture contradicts it. */
export async function packingInPicture(info: TrackInfo, expected?: Packed): Promise<Packed | undefined> {
  const reader = openPictureReader(info)
  const readable = readableFrames(info)
  try {
    // Not the first frame, since clips fade in; and on until one shows something.
    for (const index of new Set([0.5, 0.25, 0.75].map((share: number): number => Math.floor(share * readable)))) {
      const frame = await reader.read(index)
      const verdict = verdictOn(frame, expected)
      free(frame)
      if (verdict !== 'blank') return verdict
    }
    return expected
  } finally {
    await reader.close()
  }
}

function verdictOn(frame: Picture, expected: Packed | undefined): Packed | undefined | 'blank' {
  if (expected?.kind === 'rgbd') return looksLikeRgbd(frame, true) ? expected : undefined
  const [across, down] = [pairEvidence(frame, 'width'), pairEvidence(frame, 'height')]
  if (expected) {
    const { hasDetail, score } = expected.kind === 'sbs' ? across : down
    return !hasDetail ? 'blank' : score >= PLAUSIBLE_SCORE ? expected : undefined
  }
  if (looksLikeRgbd(frame)) return { kind: 'rgbd', length: 'full' }
  const [kind, best]: ['sbs' | 'tb', PairEvidence] = across.score >= down.score ? ['sbs', across] : ['tb', down]
  if (best.score >= PAIR_SCORE) return { kind, isRightFirst: best.groundSlope < SWAPPED_SLOPE }
  return across.hasDetail || down.hasDetail ? undefined : 'blank'
}

import type { SampleCamera } from '../../src/core/top/sample/rig'
import { renderedFootage, type SampleShape } from '../../src/core/top/sample/sample-footage'

export const SMALL_SAMPLE: SampleShape = { width: 192, height: 108, frameCount: 12 }

/**
 * The sample's courtyard in memory, with a true second eye. Holes are about 2% of the width beside the figures;
 * from `left` to `right` they are twice as wide. The first read in a test file takes a second or two.
 */
export function sampleFootage({
  from,
  to,
  ...shape
}: Partial<SampleShape> & { from?: SampleCamera; to?: SampleCamera } = {}) {
  return renderedFootage({ ...SMALL_SAMPLE, ...shape }, from, to)
}

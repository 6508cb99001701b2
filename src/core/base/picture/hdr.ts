// The PQ and HLG curves of ITU-R BT.2100, and a way down from them to an ordinary screen.
import { kernels } from '../runtime/kernels'
import { levelsByRoot, lightByLevel, matrixColumns } from './light-tables'
import { bitDepthOf, createPicture, peakOf, type Picture } from './plane'

export type HdrCurve = 'PQ' | 'HLG'

/** Diffuse white, in cd/m². */
const REFERENCE_WHITE = 203
/** Light below this share of reference white is shown as it is; the rest is eased towards the screen's white. */
const KNEE = 0.6
const BT709_FROM_BT2020 = [1.6605, -0.5876, -0.0728, -0.1246, 1.1329, -0.0083, -0.0182, -0.1006, 1.1187]

/** From a coded value of 0 to 1, to light with reference white at 1. */
export const HDR_LIGHT: Record<HdrCurve, (coded: number) => number> = {
  PQ(coded: number): number {
    const root = coded ** (1 / 78.84375)
    const share = (Math.max(root - 0.8359375, 0) / (18.8515625 - 18.6875 * root)) ** (1 / 0.1593017578125)
    return (10_000 * share) / REFERENCE_WHITE
  },
  // For a screen of 1000 cd/m². Its gamma of 1.2 is applied to each channel, which is exact for greys.
  HLG(coded: number): number {
    const scene = coded <= 0.5 ? coded ** 2 / 3 : (Math.exp((coded - 0.55991073) / 0.17883277) + 0.28466892) / 12
    return (1000 * scene ** 1.2) / REFERENCE_WHITE
  },
}

/** From BT.2020 primaries to sRGB. It does not look at the picture as a whole, so eyes and frames agree. Call it inside `scoped`. */
export function toneMapped(picture: Picture, curve: HdrCurve): Picture {
  const shown = createPicture(picture, bitDepthOf(picture))
  kernels.toneMapPicture({
    picture,
    count: picture.width * picture.height,
    columns: matrixColumns(BT709_FROM_BT2020),
    toLinear: lightByLevel(HDR_LIGHT[curve], peakOf(picture)),
    knee: KNEE,
    fromRoot: levelsByRoot(peakOf(picture)),
    target: shown,
  })
  return shown
}

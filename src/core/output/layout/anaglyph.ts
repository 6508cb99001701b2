// Dubois's least-squares anaglyphs, and a grey one, mixed in linear light.
import { levelsByRoot, lightByLevel, matrixColumns } from '../../base/picture/light-tables'
import { bitDepthOf, createPicture, peakOf, type Picture } from '../../base/picture/plane'
import { srgbToLinear } from '../../base/picture/srgb'
import { kernels } from '../../base/runtime/kernels'
import { gatherEyes, type Eyes } from './eyes'
import { eyeSize, oneFileLayout, type Arrangement, type Layout, type Packing } from './layout'

/** Out = left x the left eye + right x the right eye. Row by row; rows are output red, green and blue. */
export interface AnaglyphMatrices {
  readonly left: readonly number[]
  readonly right: readonly number[]
}

const RED_CYAN: AnaglyphMatrices = {
  left: [0.437, 0.449, 0.164, -0.062, -0.062, -0.024, -0.048, -0.05, -0.017],
  right: [-0.011, -0.032, -0.007, 0.377, 0.761, 0.009, -0.026, -0.093, 1.234],
}

const GREEN_MAGENTA: AnaglyphMatrices = {
  left: [-0.062, -0.158, -0.039, 0.284, 0.668, 0.143, -0.015, -0.027, 0.021],
  right: [0.529, 0.705, 0.024, -0.016, -0.015, -0.065, 0.009, 0.075, 0.937],
}

const AMBER_BLUE: AnaglyphMatrices = {
  left: [1.062, -0.205, 0.299, -0.026, 0.908, 0.068, -0.038, -0.173, 0.022],
  right: [-0.016, -0.123, -0.017, 0.006, 0.062, -0.017, 0.094, 0.185, 0.911],
}

const LUMINANCE = [0.2126, 0.7152, 0.0722]
const NOTHING = [0, 0, 0]
const GREY: AnaglyphMatrices = {
  left: [...LUMINANCE, ...NOTHING, ...NOTHING],
  right: [...NOTHING, ...LUMINANCE, ...LUMINANCE],
}

export const anaglyph: Layout = oneFileLayout(
  { name: 'anaglyph', label: 'Anaglyph, red and cyan' },
  mixed(RED_CYAN, 'anaglyph_cyan_red'),
)

export const greenMagentaAnaglyph: Layout = oneFileLayout(
  { name: 'anaglyph-green-magenta', label: 'Anaglyph, green and magenta' },
  mixed(GREEN_MAGENTA, 'anaglyph_green_magenta'),
)

export const amberBlueAnaglyph: Layout = oneFileLayout(
  { name: 'anaglyph-amber-blue', label: 'Anaglyph, amber and blue' },
  mixed(AMBER_BLUE),
)

export const greyAnaglyph: Layout = oneFileLayout(
  { name: 'anaglyph-grey', label: 'Anaglyph, grey for red and cyan' },
  mixed(GREY, 'anaglyph_cyan_red'),
)

function mixed(matrices: AnaglyphMatrices, packing?: Packing): Arrangement<Eyes> {
  return {
    packing,
    colour: 'standard',
    size: eyeSize,
    gather: gatherEyes,
    arrange: ({ left, right }: Eyes): Picture => mixAnaglyph(left, right, matrices),
  }
}

/** Call it inside `scoped`. */
function mixAnaglyph(left: Picture, right: Picture, matrices: AnaglyphMatrices): Picture {
  const both = createPicture(left, bitDepthOf(left))
  kernels.mixAnaglyph({
    left,
    right,
    count: left.width * left.height,
    columns: matrixColumns(matrices.left, matrices.right),
    toLinear: lightByLevel(srgbToLinear, peakOf(left)),
    fromRoot: levelsByRoot(peakOf(left)),
    target: both,
  })
  return both
}

// What a compositor needs beside the view: where it was filled, and how deep it is.
import { pictureOfLevels } from '../../base/picture/bit-depth'
import { createPlane, type FloatPlane, type Picture } from '../../base/picture/plane'
import { PixelState, type FilledView } from '../../base/picture/view'
import { gatherFilled, gatherView } from './eyes'
import { eyeSize, oneFileLayout, type Arrangement, type Layout, type Rendition } from './layout'
import { untouched } from './view-alone'

/** White is near. A scene without depth is black. */
export function depthPicture(disparity: FloatPlane, { depthRange, bitDepth }: Rendition): Picture {
  const { far, near } = depthRange!
  return pictureOfLevels(disparity, far, near > far ? near : far + 1, bitDepth)
}

function holesOf({ state }: FilledView): FloatPlane {
  const holes = createPlane(Float32Array, state)
  const [states, shares] = [state.data, holes.data]
  for (let index = 0; index < states.length; index++) shares[index] = states[index] === PixelState.Warped ? 0 : 1
  return holes
}

const matte: Arrangement<FilledView> = {
  colour: 'none',
  size: eyeSize,
  gather: gatherFilled,
  arrange: (view: FilledView, { bitDepth }: Rendition): Picture => pictureOfLevels(holesOf(view), 0, 1, bitDepth),
  measure: holesOf,
}

const depth: Arrangement<FilledView> = {
  colour: 'none',
  showsDepth: true,
  size: eyeSize,
  gather: gatherFilled,
  arrange: ({ disparity }: FilledView, rendition: Rendition): Picture => depthPicture(disparity, rendition),
  measure: ({ disparity }: FilledView): FloatPlane => disparity,
}

export const holeMatte: Layout = oneFileLayout({ name: 'matte', label: 'Hole matte of the view' }, matte)
export const filledDepth: Layout = oneFileLayout({ name: 'depth', label: 'Filled depth of the view' }, depth)

export const passes: Layout = {
  name: 'passes',
  label: 'View, matte and depth files',
  size: eyeSize,
  files: [
    { suffix: 'view', arrangement: untouched(gatherView) },
    { suffix: 'matte', arrangement: matte },
    { suffix: 'depth', arrangement: depth },
  ],
}

// What a compositor needs beside the view: where it was filled, and how deep it is.
import type { DepthMapping } from '../../base/geometry/view-geometry'
import { pictureOfLevels } from '../../base/picture/bit-depth'
import { createPlane, type FloatPlane, type Picture, type Size, type StoredDepth } from '../../base/picture/plane'
import { mappedPlane } from '../../base/picture/resample'
import { PixelState, type FilledView } from '../../base/picture/view'
import type { Gathering } from '../../graph/stage'
import { disparityFromStored } from '../../vision/disparity-from-stored'
import { gatherFilled, gatherView } from './eyes'
import { eyeSize, oneFileLayout, type Arrangement, type Layout, type Rendition } from './layout'
import { untouched } from './view-alone'

export interface MappedDepth {
  readonly depth: StoredDepth
  /** Null if it is disparity already. */
  readonly mapping: DepthMapping | null
}

/** As floats it is in pixels between the eyes. As a picture white is near, and a scene without depth is black. */
export function depthArrangement(
  gatherDepth: (gathering: Gathering<Rendition>) => Promise<MappedDepth>,
): Arrangement<unknown> {
  type Input = MappedDepth & { readonly size: Size; readonly pixelsPerUnit: number }
  const disparityOf = ({ depth, mapping, size }: Input): FloatPlane =>
    mapping ? disparityFromStored(depth, mapping, size) : (depth as FloatPlane)
  const arrangement: Arrangement<Input> = {
    colour: 'none',
    showsDepth: true,
    size: eyeSize,
    async gather(gathering: Gathering<Rendition>): Promise<Input> {
      const { footage, scene, frame, read } = gathering
      return { ...(await gatherDepth(gathering)), size: scene, pixelsPerUnit: read(footage.view, frame).pixelsPerUnit }
    },
    arrange: (input: Input, rendition: Rendition): Picture => depthPicture(disparityOf(input), rendition),
    measure: (input: Input): FloatPlane =>
      mappedPlane(disparityOf(input), (disparity: number): number => disparity * input.pixelsPerUnit),
  }
  return arrangement
}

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

const depth = depthArrangement(async (gathering: Gathering<Rendition>): Promise<MappedDepth> => ({
  depth: (await gatherFilled(gathering)).disparity,
  mapping: null,
}))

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

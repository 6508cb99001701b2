// One half of a frame that packs two eyes, or a picture and its depth.
import type { Half } from '../../../contract/project'
import { InputError } from '../../../core/base/input-error'
import {
  bitDepthOf,
  createPicture,
  createPlane,
  type Picture,
  type Plane,
  type Size,
  type StoredDepth,
} from '../../../core/base/picture/plane'
import { linearToSrgb } from '../../../core/base/picture/srgb'
import { copyElements, type HeapArray, type HeapArrayType } from '../../../core/base/runtime/heap'
import { kernels } from '../../../core/base/runtime/kernels'
import { requireSaneSize, type TrackInfo } from '../track-info'

/** Files of squeezed eyes are often tagged with the stretch that they need, which then must not be applied twice. */
const TAGGED_STRETCH = 1.9

export function halfOf(whole: TrackInfo, { side, squeezed }: Half): TrackInfo {
  const { path } = whole.track
  const across = side === 'left' || side === 'right'
  const axis = across ? 'width' : 'height'
  const cut = { width: whole.width, height: whole.height, [axis]: whole[axis] >> 1 }
  if (cut[axis] === 0) throw new InputError(`${path} is ${whole.width}x${whole.height}, too small to have two halves.`)
  const size = squeezed ? { ...cut, [axis]: 2 * cut[axis] } : cut
  requireSaneSize(path, size)
  const skipped = side === 'left' || side === 'top' ? 0 : whole[axis] - cut[axis]
  const firstPixel = across ? skipped : skipped * whole.width
  const stretch = across ? whole.pixelAspect : 1 / whole.pixelAspect
  const odd = `${path} has an odd ${axis}, so the line between its halves is left out.`
  return {
    ...whole,
    ...size,
    pixelAspect: whole.pixelAspect * (squeezed && stretch >= TAGGED_STRETCH ? (across ? 0.5 : 2) : 1),
    assumptions: whole[axis] % 2 === 0 ? whole.assumptions : [...whole.assumptions, odd],
    fingerprint: `${whole.fingerprint} ${side} ${squeezed}`,
    derived: {
      from: whole,
      picture(frame: Picture): Picture {
        const half = copied(frame, firstPixel, createPicture(cut, bitDepthOf(frame)))
        if (!squeezed) return half
        const full = createPicture(size, bitDepthOf(frame))
        kernels.doublePicture({ source: half, across, target: full })
        return full
      },
      depth(frame: StoredDepth): StoredDepth {
        const half = copied(frame, firstPixel, blankLike(frame, cut))
        // In a float picture the grey beside it is linear light too.
        if (half.data instanceof Float32Array) half.data.set(half.data.map(linearToSrgb))
        return squeezed ? repeated(half, size) : half
      },
    },
  }
}

function blankLike({ data }: StoredDepth, size: Size): StoredDepth {
  return createPlane(data.constructor as HeapArrayType<StoredDepth['data']>, size)
}

function copied<Part extends Plane<HeapArray>>(whole: Plane<HeapArray>, firstPixel: number, part: Part): Part {
  const channels = whole.data.length / (whole.width * whole.height)
  const row = part.width * channels
  for (let y = 0; y < part.height; y++)
    copyElements(part.data, y * row, whole.data, (firstPixel + y * whole.width) * channels, row)
  return part
}

/** Depth is not interpolated, which would put surfaces between an object and its background. */
function repeated(half: StoredDepth, size: Size): StoredDepth {
  const full = blankLike(half, size)
  const [shiftX, shiftY] = size.width > half.width ? [1, 0] : [0, 1]
  for (let y = 0, to = 0; y < size.height; y++) {
    const row = (y >> shiftY) * half.width
    for (let x = 0; x < size.width; x++) full.data[to++] = half.data[row + (x >> shiftX)]
  }
  return full
}

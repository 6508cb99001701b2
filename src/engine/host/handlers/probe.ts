import { probeRequest, type Probed } from '../../../contract/ipc/requests/probe'
import { InputError } from '../../../core/base/input-error'
import { sourceStage } from '../../../core/depth/source-stage'
import { truthStage } from '../../../core/graph/track-stages'
import { Origin, PixelState, type SourceView } from '../../../core/base/picture/view'
import { filledView, handle, type RequestContext } from '../handler'

interface Place {
  readonly frame: number
  readonly x: number
  readonly y: number
  readonly method: string | null
}

const UNFILLED = { confidence: null, origin: null }

function valuesAt({ picture, disparity }: SourceView, index: number): Pick<Probed, 'colour' | 'disparity'> {
  const [red, green, blue] = picture.data.subarray(index * 4)
  const pixels = disparity.data[index]
  return { colour: [red, green, blue], disparity: Number.isFinite(pixels) ? pixels : 0 }
}

export const probe = handle(
  probeRequest,
  async ({ frame, x, y, method }: Place, context: RequestContext): Promise<Probed> => {
    const { width, height } = context.clip.footage.scene
    if (x >= width || y >= height) throw new InputError(`The picture has no pixel at ${x}, ${y}.`)
    const index = y * width + x
    if (method === null)
      return { ...valuesAt(await context.get(sourceStage, frame, null), index), state: 'source', ...UNFILLED }

    const view = await filledView(context, frame, method)
    if (context.clip.footage.scene.isFilmed) {
      const picture = await context.get(truthStage, frame, null)
      return { ...valuesAt({ ...view, picture }, index), state: 'source', ...UNFILLED }
    }
    if (view.state.data[index] === PixelState.Warped) return { ...valuesAt(view, index), state: 'warped', ...UNFILLED }
    const inSource = view.state.data[index] === PixelState.Seen
    const origin = view.origins.data.subarray(index * Origin.Channels)
    return {
      ...valuesAt(view, index),
      state: inSource ? 'seen' : 'invented',
      confidence: origin[Origin.Confidence] / 255,
      origin:
        origin[Origin.X] < 0
          ? null
          : { frame: frame + origin[Origin.FrameOffset], x: origin[Origin.X], y: origin[Origin.Y], inSource },
    }
  },
)

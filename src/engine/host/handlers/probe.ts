import { probeRequest, type Probed } from '../../../contract/ipc/requests/probe'
import { InputError } from '../../../core/base/input-error'
import { Origin, PixelState, type SourceView } from '../../../core/base/picture/view'
import { sourceStage, truthStage } from '../../../core/depth/source-stage'
import { isFilmed } from '../../../core/graph/build-footage'
import { filledView, handle, type RequestContext } from '../handler'

interface Place {
  readonly frame: number
  readonly x: number
  readonly y: number
  readonly method: string | null
}

const UNFILLED = { confidence: null, origin: null }

function valuesOf(
  { picture, disparity }: SourceView,
  index: number,
  pixelsPerUnit: number,
): Pick<Probed, 'colour' | 'disparity'> {
  const [red, green, blue] = picture.data.subarray(index * 4)
  const pixels = disparity.data[index] * pixelsPerUnit
  return { colour: [red, green, blue], disparity: Number.isFinite(pixels) ? pixels : 0 }
}

export const probe = handle(
  probeRequest,
  async ({ frame, x, y, method }: Place, context: RequestContext): Promise<Probed> => {
    const { width, height } = context.clip.footage.scene
    if (x >= width || y >= height) throw new InputError(`The picture has no pixel at ${x}, ${y}.`)
    const index = y * width + x
    const valuesAt = (view: SourceView): ReturnType<typeof valuesOf> =>
      valuesOf(view, index, context.clip.footage.view.at(frame).pixelsPerUnit)
    if (method === null)
      return { ...valuesAt(await context.get(sourceStage, frame, null)), state: 'source', ...UNFILLED }

    const view = await filledView(context, frame, method)
    if (isFilmed(context.clip.footage)) {
      const picture = await context.get(truthStage, frame, null)
      return { ...valuesAt({ ...view, picture }), state: 'source', ...UNFILLED }
    }
    if (view.state.data[index] === PixelState.Warped) return { ...valuesAt(view), state: 'warped', ...UNFILLED }
    const inSource = view.state.data[index] === PixelState.Seen
    const origin = view.origins.data.subarray(index * Origin.Channels)
    return {
      ...valuesAt(view),
      state: inSource ? 'seen' : 'invented',
      confidence: origin[Origin.Confidence] / 255,
      origin:
        origin[Origin.X] < 0
          ? null
          : { frame: frame + origin[Origin.FrameOffset], x: origin[Origin.X], y: origin[Origin.Y], inSource },
    }
  },
)

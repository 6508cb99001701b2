import {
  depthScaleRequest,
  frameDepthRequest,
  parallaxRequest,
  type EyePixel,
} from '../../../contract/ipc/requests/budget'
import { DRAFT_METHOD } from '../../../contract/ipc/requests/picture'
import type { DepthScale } from '../../../core/analysis/budget/frame-depth'
import { frameDepthStage, parallaxOf } from '../../../core/analysis/budget/measure'
import { IDENTITY, invert, transformPoint } from '../../../core/base/geometry/matrix4'
import { InputError } from '../../../core/base/input-error'
import { sourceEyeStage } from '../../../core/output/views/source-eye'
import { depthScaleOf } from '../../budget/survey-depth'
import { filledView, handle, optionsOf, type Handler, type RequestContext } from '../handler'

type Reply = ReturnType<typeof frameDepthRequest.output.parse>

async function frameDepth({ frame }: { frame: number }, { get }: RequestContext): Promise<Reply> {
  const measured = await get(frameDepthStage, frame, null)
  return { ...measured, histogram: [...measured.histogram] }
}

async function parallax({ frame, eye, x, y }: EyePixel, context: RequestContext): Promise<number> {
  const { width, height } = context.clip.footage.scene
  if (x >= width || y >= height) throw new InputError(`The picture has no pixel at ${x}, ${y}.`)
  const geometry = context.clip.footage.view.at(frame)
  const isView = eye === geometry.eye
  const draft = { method: DRAFT_METHOD, options: optionsOf(context.project, DRAFT_METHOD) }
  const { disparity } = await (isView
    ? filledView(context, frame, DRAFT_METHOD)
    : context.get(sourceEyeStage, frame, draft))
  const pixels = disparity.data[y * width + x]
  if (!Number.isFinite(pixels)) throw new InputError('This place has no depth. Click on another.')
  const eyeFromSource = isView ? geometry.virtualFromSource : (geometry.otherEyeFromSource ?? IDENTITY)
  return (100 * parallaxOf(geometry, transformPoint(invert(eyeFromSource), x, y, pixels))[0]) / width
}

export const budgetHandlers: readonly Handler[] = [
  handle(frameDepthRequest, frameDepth),
  handle(depthScaleRequest, (_: null, { clip }: RequestContext): Promise<DepthScale> => depthScaleOf(clip)),
  handle(parallaxRequest, parallax),
]

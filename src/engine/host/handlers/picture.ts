import { ReplyCache } from '../../../contract/ipc/reply-cache'
import type { Basis } from '../../../contract/ipc/requests/basis'
import {
  DRAFT_METHOD,
  pictureRequest,
  type EncodedPicture,
  type Layer,
  type PictureInput,
  type PictureReply,
} from '../../../contract/ipc/requests/picture'
import type { Picture } from '../../../core/base/picture/plane'
import { pictureStage, truthStage } from '../../../core/depth/source-stage'
import { isFilmed } from '../../../core/graph/build-footage'
import type { Footage } from '../../../core/graph/footage'
import { keyOf, mergedReads } from '../../../core/graph/key'
import { floatedEyeStage } from '../../../core/output/layout/eyes'
import { sourceEyeStage } from '../../../core/output/views/source-eye'
import { compressMask, compressPicture, exactPicture, shrinkCompressed } from '../encode-preview'
import { filledView, handle, optionsOf, type RequestContext } from '../handler'
import { basisOf, holdsIn } from './basis'
import { editedDisparity, editRegions, footageShown } from './edits'
import { masks } from './masks'

/** Slow fills at full size, so that another zoom or another window does not make them again. */
const slowFills = new ReplyCache<PictureReply>(128 * 2 ** 20, ({ bytes }) => bytes.byteLength)

/** Undefined unless the layer is an eye with a floating window. */
function floatedEye(
  layer: Layer,
  frame: number,
  { project, get }: RequestContext,
  footage: Footage,
): Promise<Picture> | undefined {
  if (layer.kind !== 'filled' && layer.kind !== 'source-eye') return undefined
  // Retouching needs the whole eye.
  if (layer.kind === 'filled' && (layer.edits?.before ?? layer.edits?.through)) return undefined
  const geometry = footage.view.at(frame)
  const eye = (layer.kind === 'filled') === (geometry.eye === 'left') ? 'left' : 'right'
  if (!geometry.window[eye]) return undefined
  const method = { method: layer.method, options: optionsOf(project, layer.method) }
  return get(floatedEyeStage, frame, { ...method, eye, toneMap: null, depthRange: null, bitDepth: 8 }, footage)
}

async function pictureOf(layer: Layer, frame: number, context: RequestContext): Promise<Picture> {
  const footage = footageShown(context.clip, 'edits' in layer ? layer.edits : undefined)
  const floated = floatedEye(layer, frame, context, footage)
  if (floated) return floated
  if (layer.kind === 'filled' && isFilmed(footage)) return context.get(truthStage, frame, null, footage)
  if (layer.kind === 'filled') return (await filledView(context, frame, layer.method, footage)).picture
  if (layer.kind === 'source-eye') {
    const method = { method: layer.method, options: optionsOf(context.project, layer.method) }
    return (await context.get(sourceEyeStage, frame, method)).picture
  }
  return context.get(layer.kind === 'truth' ? truthStage : pictureStage, frame, null, footage)
}

async function encoded({ frame, layer, width }: PictureInput, context: RequestContext): Promise<EncodedPicture> {
  if (layer.kind === 'mask')
    return compressMask(await masks[layer.mask](context, frame, layer.method ?? DRAFT_METHOD), width)
  if (layer.kind === 'regions') return compressMask(await editRegions(context, frame, layer.edit, layer.eye), width)
  if (layer.kind === 'disparity') return compressMask(await editedDisparity(context, frame, layer), width)
  const made = await pictureOf(layer, frame, context)
  return width === null ? exactPicture(made) : compressPicture(made, width)
}

function basisOfLayer({ frame, layer }: PictureInput, context: RequestContext): Basis {
  // These follow one edit by its id, which no key of footage holds.
  if (layer.kind === 'regions') return basisOf(context, null)
  // The floating window and the scale of disparity are looked up here, outside any stage.
  const placed = ['filled', 'source-eye', 'disparity'].includes(layer.kind)
    ? { view: { first: frame, last: frame } }
    : {}
  return basisOf(context, mergedReads(context.reads(), placed), 'edits' in layer ? layer.edits : undefined)
}

async function reply(input: PictureInput, context: RequestContext): Promise<PictureReply> {
  return { ...(await encoded(input, context)), basis: basisOfLayer(input, context) }
}

export const picture = handle(pictureRequest, async (input, context) => {
  const { frame, layer, width } = input
  if (width === null || layer.kind !== 'filled' || layer.method === DRAFT_METHOD) return reply(input, context)
  const question = keyOf([frame, layer.method, layer.edits ?? {}, optionsOf(context.project, layer.method)])
  const whole =
    slowFills.get(question, (basis) => holdsIn(context, basis)) ?? (await reply({ ...input, width: Infinity }, context))
  slowFills.add(question, whole)
  return { ...(await shrinkCompressed(whole, width)), basis: whole.basis }
})

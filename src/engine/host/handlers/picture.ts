import { footageKey, methodKey } from '../../../contract/ipc/engine'
import {
  DRAFT_METHOD,
  pictureRequest,
  type EncodedPicture,
  type Layer,
  type PictureInput,
} from '../../../contract/ipc/requests/picture'
import type { Picture } from '../../../core/base/picture/plane'
import { ByteCache } from '../../../core/base/preview/byte-cache'
import { pictureStage, truthStage } from '../../../core/depth/source-stage'
import { isFilmed } from '../../../core/graph/build-footage'
import type { Footage } from '../../../core/graph/footage'
import { floatedEyeStage } from '../../../core/output/layout/eyes'
import { sourceEyeStage } from '../../../core/output/views/source-eye'
import { compressMask, compressPicture, exactPicture, shrinkCompressed } from '../encode-preview'
import { filledView, handle, optionsOf, type RequestContext } from '../handler'
import { editedDisparity, editRegions, footageShown } from './edits'
import { masks } from './masks'

/** Slow fills at full size, so that another zoom or another window does not make them again. */
const slowFills = new ByteCache<EncodedPicture>(128 * 2 ** 20)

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

export const picture = handle(
  pictureRequest,
  async ({ frame, layer, width }: PictureInput, context: RequestContext): Promise<EncodedPicture> => {
    const { project } = context
    if (layer.kind === 'mask')
      return compressMask(await masks[layer.mask](context, frame, layer.method ?? DRAFT_METHOD), width)
    if (layer.kind === 'regions') return compressMask(await editRegions(context, frame, layer.edit, layer.eye), width)
    if (layer.kind === 'disparity') return compressMask(await editedDisparity(context, frame, layer), width)
    if (width === null) return exactPicture(await pictureOf(layer, frame, context))
    if (layer.kind !== 'filled' || layer.method === DRAFT_METHOD)
      return compressPicture(await pictureOf(layer, frame, context), width)
    const key = `${frame} ${methodKey(project, layer.method)} ${footageKey(project)} ${JSON.stringify(layer.edits)}`
    const whole = slowFills.get(key) ?? (await compressPicture(await pictureOf(layer, frame, context), Infinity))
    slowFills.set(key, whole)
    return shrinkCompressed(whole, width)
  },
)

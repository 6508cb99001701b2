import {
  clipInfoRequest,
  optionsOfSchema,
  viewSettingsRequest,
  type ClipInfo,
  type FormatInfo,
  type MethodInfo,
  type ViewSettings,
} from '../../../contract/ipc/requests/clip-info'
import type { Size } from '../../../core/base/picture/plane'
import type { Filler } from '../../../core/fill/fillers/filler'
import { fillers } from '../../../core/fill/fillers/registry'
import { isFilmed } from '../../../core/graph/build-footage'
import type { Layout } from '../../../core/output/layout/layout'
import { layouts } from '../../../core/output/layout/registry'
import { outputFormats } from '../../render/output-formats'
import type { OutputFormat } from '../../render/render-job'
import { handle, type RequestContext } from '../handler'
import { editSizes } from './edits'

function describeMethod({ name, label, summary, needsModel, options }: Filler): MethodInfo {
  return { name, label, summary, needsModel, options: optionsOfSchema(options) }
}

function describeFormat({
  name,
  label,
  takesCrf = false,
  takesStereoTags = false,
  bitDepths,
  layout,
}: OutputFormat): FormatInfo {
  return { name, label, takesCrf, takesStereoTags, bitDepths: [...bitDepths], layout }
}

function describeLayout({ name, label, size }: Layout, eye: Size): ClipInfo['layouts'][number] {
  const { width, height } = size(eye)
  return { name, label, width, height }
}

export const clipInfo = handle(clipInfoRequest, async (_: null, context: RequestContext): Promise<ClipInfo> => {
  const { clip } = context
  const { scene } = clip.footage
  // A damaged camera at the target only costs the comparison with it.
  const truth = await clip.truthInfo().catch((): null => null)
  return {
    width: scene.width,
    height: scene.height,
    editSizes: editSizes(context),
    pixelAspect: clip.pictureInfo.pixelAspect,
    frameCount: scene.frameCount,
    rate: clip.rate,
    eye: clip.footage.view.eye,
    isFilmed: isFilmed(clip.footage),
    hasSound: clip.pictureInfo.hasSound,
    truthFrames: Math.min(truth?.frameCount ?? 0, scene.frameCount),
    treatment: clip.treatment,
    assumptions: clip.assumptions,
    methods: fillers.map(describeMethod),
    layouts: layouts.map((layout: Layout): ClipInfo['layouts'][number] => describeLayout(layout, scene)),
    formats: outputFormats.map(describeFormat),
  }
})

export const viewSettings = handle(
  viewSettingsRequest,
  async (_: null, { clip }: RequestContext): Promise<ViewSettings> => {
    const { strength, convergence } = await clip.space()
    return { strength, convergence }
  },
)

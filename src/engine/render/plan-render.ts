// Decides what a render will write and what it will lose, before anything is written.
import { dirname, resolve } from 'node:path'
import type { FrameRange, Project } from '../../contract/project'
import { InputError } from '../../core/base/input-error'
import type { Arrangement, Layout, LayoutFile } from '../../core/output/layout/layout'
import type { FileRequest, LayoutParameters } from '../../core/output/layout/layout-stage'
import { layoutNamed } from '../../core/output/layout/registry'
import { sourceDepth } from '../../core/output/layout/source-depth'
import type { Clip } from '../clip/open-clip'
import { requireFrame } from '../media/track-info'
import { hdrCurveOf, levelNotices } from './losses'
import { describeIssue, methodOptionsOf } from './method-options'
import { outputFormatOf } from './output-formats'
import { withNameEnding } from './output-names'
import {
  renderSettingsSchema,
  type CheckedSettings,
  type OutputFormat,
  type OutputPlan,
  type RenderJob,
  type RenderSettings,
} from './render-job'

export interface PlannedFile extends OutputPlan {
  /** For a sequence, its pattern. */
  readonly path: string
  readonly request: FileRequest
}

export interface RenderPlan {
  readonly range: FrameRange
  readonly files: readonly PlannedFile[]
  readonly parameters: LayoutParameters
  readonly notices: readonly string[]
}

/** Finds every mistake that can be found without opening the media. */
export function checkSettings(project: Project, given: RenderSettings): CheckedSettings {
  const parsed = renderSettingsSchema.safeParse(given)
  if (!parsed.success) throw new InputError(`A render setting is wrong. ${describeIssue(parsed.error)}.`)
  const { output, codec, bitDepth } = parsed.data
  const { label, bitDepths } = outputFormatOf(output, codec)
  if (bitDepth !== undefined && !bitDepths.includes(bitDepth)) {
    throw new InputError(`${output} (${label}) can have ${bitDepths.join(' or ')} bits a channel, not ${bitDepth}.`)
  }
  const { disparityOut } = parsed.data
  if (disparityOut && (outputFormatOf(disparityOut).layout || resolve(disparityOut) === resolve(output)))
    throw new InputError(`${disparityOut} cannot take the disparity. Give it a file of its own, such as a .pfm.`)
  if (disparityOut && dirname(resolve(disparityOut)) !== dirname(resolve(output)))
    throw new InputError(`${disparityOut} must be in the folder of ${output}.`)
  layoutNamed(project.layout)
  methodOptionsOf(project)
  return parsed.data
}

export async function planRender(project: Project, clip: Clip, settings: CheckedSettings): Promise<RenderPlan> {
  const format = outputFormatOf(settings.output, settings.codec)
  const layout = layoutNamed(format.layout ?? project.layout)
  const range = rangeOf(project, clip)
  const notices = layout.advice ? [layout.advice(clip.footage.scene)] : []
  if (![layout.name, 'sbs'].includes(project.layout)) {
    notices.push(`${format.label} always holds both eyes at full size, so the layout ${project.layout} is not used.`)
  }
  const named = (path: string, ending: string): string => withNameEnding(path, ending, format.isSequence ?? false)
  const output = named(settings.output, format.layout ? '' : playersEnding(layout, settings, notices))

  const planFile = async ({ suffix, arrangement }: LayoutFile): Promise<PlannedFile> => {
    const bits = settings.bitDepth ?? defaultBits(format, arrangement, clip)
    const curve = arrangement.colour === 'none' ? undefined : hdrCurveOf(clip.pictureInfo)
    const toneMap = curve && (bits === 8 || arrangement.colour === 'standard') ? curve : null
    const job: RenderJob = {
      ...{ clip, range, settings, arrangement, bits },
      output: named(output, suffix && `_${suffix}`),
      ...(!format.layout && (arrangement.packing || layout.name === 'rgbd') && { notedLayout: layout.name }),
      size: arrangement.size(clip.footage.scene),
      keepsColour: arrangement.colour !== 'none' && !toneMap,
      hdr: toneMap ? undefined : curve,
    }
    const plan = await format.plan(job)
    const rendition = {
      method: project.method,
      options: methodOptionsOf(project),
      toneMap,
      depthRange: arrangement.showsDepth ? (await clip.space()).depthRange : null,
      bitDepth: bits > 8 ? 16 : 8,
    } as const
    const notices = [...levelNotices(job, rendition, plan.coding), ...plan.notices]
    return { ...plan, path: job.output, notices, request: { rendition, coding: plan.coding } }
  }

  const files = await Promise.all(layout.files.map(planFile))
  if (settings.disparityOut) {
    const beside = { ...settings, output: settings.disparityOut }
    const own = { disparityOut: undefined, codec: undefined, bitDepth: undefined, nameFor: undefined }
    const [file] = (await planRender({ ...project, layout: sourceDepth.name }, clip, { ...beside, ...own })).files
    files.push({ ...file, request: { ...file.request, layout: sourceDepth.name } })
  }
  return {
    range,
    files,
    parameters: { layout: layout.name, files: files.map(({ request }: PlannedFile): FileRequest => request) },
    notices: [...new Set([...notices, ...files.flatMap((file: PlannedFile): readonly string[] => file.notices)])],
  }
}

export function rangeOf({ range }: Project, { pictureInfo, depthInfo }: Clip): FrameRange {
  const { first, last } = range ?? { first: 0, last: pictureInfo.frameCount - 1 }
  if (first > last) throw new InputError(`The range ${first}-${last} ends before it begins.`)
  requireFrame(pictureInfo, last)
  if (depthInfo?.frameCount === pictureInfo.frameCount) requireFrame(depthInfo, last)
  return { first, last }
}

function playersEnding({ name, nameEndings }: Layout, { nameFor }: CheckedSettings, notices: string[]): string {
  if (!nameFor) return ''
  const ending = nameEndings?.[nameFor]
  if (!ending) notices.push(`Those players have no file name for the layout ${name}, so the name stays as it is.`)
  return ending ?? ''
}

function defaultBits({ bitDepths }: OutputFormat, { colour, showsDepth }: Arrangement, { pictureInfo }: Clip): number {
  const isDeep = colour === 'none' ? showsDepth : pictureInfo.sampleType !== 'uint8'
  return bitDepths[isDeep ? bitDepths.length - 1 : 0]
}

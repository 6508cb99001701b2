// The page's cache of compressed pictures. It is what makes a cached seek cost no message to the engine.
import { useThrottleFn } from '@vueuse/core'
import { ref } from 'vue'
import { ReplyCache } from '../../../contract/ipc/reply-cache'
import {
  DRAFT_METHOD,
  pictureRequest,
  type EncodedPicture,
  type Layer,
  type PictureReply,
} from '../../../contract/ipc/requests/picture'
import type { Project } from '../../../contract/project'
import { keyOf } from '../../../core/graph/key'
import { askEngine, type AskOptions } from '../../base/ipc/engine'
import { footageKey } from '../../state/project'
import { carryOver, checkedProject, forgetRevisions, holdsIn, recordBasis } from './revisions'

export const PREVIEW_BUDGET = 192 * 2 ** 20
const SLOW_MASKS = ['front', 'samples', 'probability']
/** The method whose options shape those masks. */
const WALKER = 'random-walk'

const previews = new ReplyCache<PictureReply>(PREVIEW_BUDGET, ({ bytes }) => bytes.byteLength)
/** The cache is searched for thousands of frames at a time, so each layer is named once. */
const layerNames = new WeakMap<Project, Map<string, string>>()

/** Changes, a few times a second at most, when the cache does. */
export const previewsVersion = ref(0)
const announce = useThrottleFn((): void => void previewsVersion.value++, 200, true)

function methodOf(project: Project, layer: Layer): string | undefined {
  if (layer.kind === 'mask' && SLOW_MASKS.includes(layer.mask)) return WALKER
  if (layer.kind === 'regions') return project.method
  return 'method' in layer ? layer.method : undefined
}

/** All that decides a layer's pictures besides the footage. */
export function layerName(project: Project, layer: Layer): string {
  const [known, text] = [layerNames.get(project) ?? new Map<string, string>(), JSON.stringify(layer)]
  if (!known.has(text)) {
    const method = methodOf(project, layer)
    const edits = ('edits' in layer && layer.edits) || {}
    layerNames.set(
      project,
      known.set(text, keyOf([{ ...layer, edits }, method, method && (project.methodOptions[method] ?? {})])),
    )
  }
  return known.get(text)!
}

/** Changes whenever any of a layer's pictures may have. */
export function seriesOf(project: Project, layer: Layer): string {
  return `${layerName(project, layer)} ${footageKey(project)}`
}

/** What a cached reply answers. */
export function questionOf(project: Project, layer: Layer, frame: number): string {
  return `${layerName(project, layer)} ${frame}`
}

/** What stands in for a layer until it is ready: itself if it is quick, or nothing. */
export function draftOf(layer: Layer): Layer | undefined {
  if (layer.kind === 'mask' && SLOW_MASKS.includes(layer.mask)) return undefined
  const quick =
    'method' in layer && layer.method && layer.method !== DRAFT_METHOD ? { ...layer, method: DRAFT_METHOD } : layer
  if (!('edits' in quick) || !quick.edits || quick.edits.isDraft || quick.edits.before) return quick
  return { ...quick, edits: { ...quick.edits, isDraft: true } }
}

/** Edits in full quality serve for their draft, so that a project's first edit keeps the drafts made before it. */
function lookUp(how: 'peek' | 'get', project: Project, layer: Layer, frame: number): PictureReply | undefined {
  const found = previews[how](questionOf(project, layer, frame), holdsIn(project))
  if (found || !('edits' in layer) || !layer.edits?.isDraft) return found
  return lookUp(how, project, { ...layer, edits: { ...layer.edits, isDraft: undefined } }, frame)
}

/** Does not count as a use. */
export function peekPreview(project: Project, layer: Layer, frame: number): PictureReply | undefined {
  return lookUp('peek', project, layer, frame)
}

export function cachedPreview(project: Project, layer: Layer, frame: number): PictureReply | undefined {
  return lookUp('get', project, layer, frame)
}

/** Checks one frame's previews ahead of all the others, after a change. */
export function carryPreviews(
  project: Project,
  layers: readonly Layer[],
  frame: number,
  signal: AbortSignal,
): Promise<void> {
  const before = checkedProject() ?? project
  const bases = layers
    .flatMap((layer) => [layer, draftOf(layer) ?? layer])
    .flatMap((layer) => peekPreview(before, layer, frame)?.basis ?? [])
  return carryOver(project, bases, signal)
}

export async function fetchPicture(
  project: Project,
  layer: Layer,
  frame: number,
  width: number | null,
  options: AskOptions,
): Promise<PictureReply> {
  const reply = await askEngine(pictureRequest, project, { frame, layer, width }, options)
  recordBasis(project, reply.basis)
  return reply
}

export async function fetchPreview(
  project: Project,
  layer: Layer,
  frame: number,
  width: number,
  options: AskOptions,
): Promise<void> {
  previews.add(questionOf(project, layer, frame), await fetchPicture(project, layer, frame, width, options))
  void announce()
}

/** No score counts any longer either. */
export function clearPreviews(): void {
  previews.clear()
  forgetRevisions()
  previewsVersion.value++
}

/** Masks hold codes, so nothing may convert their colours. */
export function decode({ format, width, height, bytes }: EncodedPicture): Promise<ImageBitmap> {
  const source =
    format === 'rgba'
      ? new ImageData(new Uint8ClampedArray(bytes.buffer, bytes.byteOffset, bytes.length), width, height)
      : new Blob([bytes], { type: `image/${format}` })
  return createImageBitmap(source, { colorSpaceConversion: 'none', premultiplyAlpha: 'none' })
}

/** Previews are smaller than the picture by a whole factor, and little smaller than they are shown. */
export function previewWidth(pictureWidth: number, scale: number): number {
  const factor = Math.min(Math.max(Math.floor(1.25 / scale), 1), 8)
  return Math.max(Math.ceil(pictureWidth / factor), 16)
}

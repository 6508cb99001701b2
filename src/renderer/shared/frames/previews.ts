// The page's cache of compressed pictures. It is what makes a cached seek cost no message to the engine.
import { useThrottleFn } from '@vueuse/core'
import { ref } from 'vue'
import { footageKey, mediaKey, methodKey } from '../../../contract/ipc/engine'
import { DRAFT_METHOD, pictureRequest, type EncodedPicture, type Layer } from '../../../contract/ipc/requests/picture'
import type { Camera, Project } from '../../../contract/project'
import { ByteCache } from '../../../core/base/preview/byte-cache'
import { askEngine, type AskOptions } from '../../base/ipc/engine'

export const PREVIEW_BUDGET = 192 * 2 ** 20
const SLOW_MASKS = ['front', 'samples', 'probability']
/** The method whose options shape those masks. */
const WALKER = 'random-walk'

const previews = new ByteCache<EncodedPicture>(PREVIEW_BUDGET)
const shortNames = new Map<string, number>()
const seriesByProject = new WeakMap<Project, Map<string, number>>()

/** Changes, a few times a second at most, when the cache does. */
export const previewsVersion = ref(0)
const announce = useThrottleFn((): void => void previewsVersion.value++, 200, true)

/** Estimated depth is left out, so that a scribble does not restart the filmstrip and the search for cuts. */
function picturesKey(project: Project): string {
  const cameras = project.cameras.map(({ estimate, ...camera }: Camera): Camera => camera)
  return mediaKey({ ...project, cameras }) + project.view.from.join()
}

/** A number that is equal for two layers exactly when their pictures are. */
export function seriesOf(project: Project, layer: Layer): number {
  const known = seriesByProject.get(project) ?? new Map<string, number>()
  seriesByProject.set(project, known)
  const name = JSON.stringify(layer)
  if (!known.has(name)) {
    const isUnedited = layer.kind === 'source' && project.edits.length === 0
    const footage = isUnedited ? picturesKey(project) : footageKey(project)
    const method =
      layer.kind === 'mask' && SLOW_MASKS.includes(layer.mask)
        ? WALKER
        : layer.kind === 'regions'
          ? project.method
          : 'method' in layer && layer.method
    const key = name + footage + (method ? methodKey(project, method) : '')
    if (!shortNames.has(key)) shortNames.set(key, shortNames.size)
    known.set(name, shortNames.get(key)!)
  }
  return known.get(name)!
}

export function pictureKey(project: Project, layer: Layer, frame: number): string {
  return `${seriesOf(project, layer)} ${frame}`
}

/** What stands in for a layer until it is ready: itself if it is quick, or nothing. */
export function draftOf(layer: Layer): Layer | undefined {
  if (layer.kind === 'mask' && SLOW_MASKS.includes(layer.mask)) return undefined
  const quick =
    'method' in layer && layer.method && layer.method !== DRAFT_METHOD ? { ...layer, method: DRAFT_METHOD } : layer
  if (!('edits' in quick) || !quick.edits || quick.edits.isDraft || quick.edits.before) return quick
  return { ...quick, edits: { ...quick.edits, isDraft: true } }
}

/** Does not count as a use. */
export function peekPreview(project: Project, layer: Layer, frame: number): EncodedPicture | undefined {
  return previews.peek(pictureKey(project, layer, frame))
}

export function cachedPreview(project: Project, layer: Layer, frame: number): EncodedPicture | undefined {
  return previews.get(pictureKey(project, layer, frame))
}

export async function fetchPreview(
  project: Project,
  layer: Layer,
  frame: number,
  width: number,
  options: AskOptions,
): Promise<void> {
  previews.set(
    pictureKey(project, layer, frame),
    await askEngine(pictureRequest, project, { frame, layer, width }, options),
  )
  void announce()
}

export function clearPreviews(): void {
  previews.clear()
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

// What frames were made from, as a hash. It is the same on every machine that sees the media at the same place from the output.
import { createHash } from 'node:crypto'
import { basename, dirname, relative, resolve } from 'node:path'
import { version } from '../../../../package.json'
import type { Edit, FrameRange, Track } from '../../../contract/project'
import { fillerNamed } from '../../../core/fill/fillers/registry'
import { isFilmed } from '../../../core/graph/build-footage'
import { keyOf, readsOver, Timeline, type FrameSpan } from '../../../core/graph/key'
import { stampOf } from '../../file-stamp'
import { filesOfTrack } from '../../media/probe-track'
import { tracksOf, withMediaPaths } from '../../project/media-paths'
import type { OpenRender } from '../open-render'
import type { PlannedFile } from '../plan-render'
import { modelsUsedBy } from '../used-models'
import { overlap } from './ranges'

/** Covers every setting and source, but for what applies only to frames outside the range. */
export type Fingerprinter = (frames: FrameRange) => string

type StampedEdit = Edit & { readonly files: readonly FileStamps[] }

/** For names and records on disk. Earlier releases wrote them too, so it must stay as it is. */
export function hashOf(value: unknown): string {
  return createHash('sha256').update(JSON.stringify(value, withSortedKeys)).digest('hex').slice(0, 24)
}

/** A track's files. Only one with a file for each frame can be told apart by frame. */
class FileStamps extends Timeline {
  readonly name = 'media'

  constructor(
    private readonly stamps: readonly string[],
    private readonly frameCount: number,
  ) {
    super()
  }

  during({ first, last }: FrameSpan): unknown {
    return this.stamps.length === this.frameCount ? this.stamps.slice(Math.max(first, 0), last + 1) : this.stamps
  }

  throughout(): unknown {
    return this.stamps
  }
}

/** The footage's own key would hold this machine's paths, and could not tell one file of a sequence from another. */
export async function fingerprinterOf({ project, settings, clip, plan }: OpenRender): Promise<Fingerprinter> {
  const { scene, view, depth, extraCameras } = clip.footage
  const folder = dirname(resolve(settings.output))
  const portable = (path: string): string => relative(folder, path).replaceAll('\\', '/')
  const stamps = new Map<string, FileStamps>()
  for (const { path } of tracksOf(project)) {
    // A camera that the view does not use may have no media.
    const files = await filesOfTrack(path).catch((): string[] => [])
    const all = files.map((file: string): string => `${portable(file)} ${stampOf(file)}`)
    stamps.set(portable(path), new FileStamps(all, scene.frameCount))
  }
  const stampsOf = ({ path }: Track): FileStamps => stamps.get(path)!
  const moved = withMediaPaths(project, portable)
  const { codec, bitDepth, crf, preset, stereoTags } = settings
  // Only what is counted frame by frame or reaches no picture is left out, so that a new field counts until it is listed.
  const common = {
    version,
    project: {
      ...moved,
      ...{ name: null, markers: null, budget: null, range: null, edits: null },
      view: { ...moved.view, keys: null },
      // Those of the method in use are in the plan's parameters.
      methodOptions: null,
    },
    media: tracksOf({ ...moved, edits: [] }).map(stampsOf),
    // These hold what was measured over the whole clip, such as the range of its depth.
    solved: [
      scene,
      view,
      depth.kind !== 'derived' && [depth.mapping, depth.treatment],
      isFilmed(clip.footage),
      extraCameras.length,
    ],
    parameters: plan.parameters,
    files: plan.files.map(({ path }: PlannedFile): string => basename(path)),
    filler: fillerNamed(project.method).fingerprint,
    models: modelsUsedBy(project),
    encoding: [codec, bitDepth, crf, preset, stereoTags],
  }
  const edits = moved.edits
    .filter(({ enabled }: Edit): boolean => enabled)
    .map((edit: Edit): StampedEdit => ({
      ...edit,
      id: '',
      files: Object.keys(edit.tracks)
        .sort()
        .map((name: string): FileStamps => stampsOf(edit.tracks[name])),
    }))
  return (frames: FrameRange): string => {
    const applied = edits.filter(({ range }: Edit): boolean => !range || overlap(range, frames))
    return hashOf(keyOf([common, applied, frames.first, frames.last], readsOver(frames)))
  }
}

/** A project that has been through a schema or a queue has its fields in another order. */
function withSortedKeys(_: string, value: unknown): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value
  return Object.fromEntries(
    Object.entries(value).sort(([a]: [string, unknown], [b]: [string, unknown]): number => (a < b ? -1 : 1)),
  )
}

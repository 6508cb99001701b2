// What frames were made from, as a hash. It is the same on every machine that sees the media at the same place from the output.
import { createHash } from 'node:crypto'
import { basename, dirname, relative, resolve } from 'node:path'
import { version } from '../../../../package.json'
import type { Edit, FrameRange, Project, Track } from '../../../contract/project'
import { fillerNamed } from '../../../core/fill/fillers/registry'
import type { GeometryKey, ViewGeometry } from '../../../core/base/geometry/view-geometry'
import type { ExtraCamera, Scene } from '../../../core/graph/footage'
import { stampOf } from '../../file-stamp'
import { filesOfTrack } from '../../media/probe-track'
import { tracksOf, withMediaPaths } from '../../project/media-paths'
import type { OpenRender } from '../open-render'
import type { PlannedFile } from '../plan-render'
import { modelsUsedBy } from '../used-models'
import { overlap } from './ranges'

/** Covers every setting and source, but for what applies only to frames outside the range. */
export type Fingerprinter = (frames: FrameRange) => string

export function hashOf(value: unknown): string {
  return createHash('sha256').update(JSON.stringify(value, withSortedKeys)).digest('hex').slice(0, 24)
}

/** Of the files as they are now. */
export async function fingerprinterOf(render: OpenRender): Promise<Fingerprinter> {
  const { project, settings, clip } = render
  const { frameCount, geometry } = clip.footage.scene
  const folder = dirname(resolve(settings.output))
  const portable = (path: string): string => relative(folder, path).replaceAll('\\', '/')
  const stamps = new Map<string, string[] | string>()
  for (const { path } of tracksOf(project)) {
    // A camera that the view does not use may have no media.
    const files = await filesOfTrack(path).catch((): string[] => [])
    const all = files.map((file: string): string => `${portable(file)} ${stampOf(file)}`)
    // Only a track with a file for each frame can be told apart by frame.
    stamps.set(portable(path), all.length === frameCount ? all : hashOf(all))
  }
  const moved = withMediaPaths(project, portable)
  const common = hashOf(commonToAllFrames(render, moved))
  const cameraTracks = tracksOf({ ...moved, edits: [] })
  const edits = moved.edits.filter(({ enabled }: Edit): boolean => enabled)
  const editHashes = new Map(edits.map((edit: Edit): [Edit, string] => [edit, hashOf({ ...edit, id: null })]))

  return (frames: FrameRange): string => {
    const stampsOf = ({ path }: Track): string[] | string => {
      const all = stamps.get(path)!
      return Array.isArray(all) ? all.slice(Math.max(frames.first, 0), frames.last + 1) : all
    }
    const applied = edits
      .filter(({ range }: Edit): boolean => !range || overlap(range, frames))
      .map((edit: Edit): unknown => [editHashes.get(edit), Object.values(edit.tracks).map(stampsOf).sort()])
    return hashOf([
      common,
      frames.first,
      frames.last,
      cameraTracks.map(stampsOf),
      applied,
      viewsDuring(geometry, frames),
    ])
  }
}

/** Leaves out only what is counted frame by frame or reaches no picture, so that a new field counts until it is listed. */
function commonToAllFrames({ settings, clip: { footage }, plan }: OpenRender, project: Project): object {
  const { codec, bitDepth, crf, preset, stereoTags } = settings
  const withoutKeys = (scene: Scene): Scene => ({ ...scene, geometry: { ...scene.geometry, keys: undefined } })
  return {
    version,
    project: {
      ...project,
      ...{ name: null, markers: null, budget: null, range: null, edits: null },
      view: { ...project.view, keys: null },
      // Those of the method in use are in the plan's parameters.
      methodOptions: null,
    },
    // These hold what was measured over the whole clip, such as the range of its depth.
    scenes: [footage.scene, footage.partner?.scene ?? []].flat().map(withoutKeys),
    extraCameras: footage.extraCameras?.map((camera: ExtraCamera): object => ({
      ...camera,
      picture: null,
      depth: null,
      estimate: null,
    })),
    parameters: plan.parameters,
    files: plan.files.map(({ path }: PlannedFile): string => basename(path)),
    filler: fillerNamed(project.method).fingerprint,
    models: modelsUsedBy(project),
    encoding: [codec, bitDepth, crf, preset, stereoTags],
  }
}

/** The keys that shape these frames, in a form that keys for other frames do not change. */
function viewsDuring({ keys, virtualFromSource, otherEyeFromSource }: ViewGeometry, frames: FrameRange): object[] {
  const plain: GeometryKey = {
    frame: 0,
    startsShot: true,
    virtualFromSource,
    otherEyeFromSource,
    window: { left: 0, right: 0 },
  }
  return (keys ?? [plain]).flatMap((key: GeometryKey, at: number, all: readonly GeometryKey[]): object[] => {
    const next = all.at(at + 1)
    if (!overlap({ first: key.frame, last: (next?.frame ?? Infinity) - 1 }, frames)) return []
    return next && !next.startsShot
      ? [key, next]
      : [{ ...key, frame: Math.max(key.frame, frames.first), startsShot: true }]
  })
}

/** A project that has been through a schema or a queue has its fields in another order. */
function withSortedKeys(_: string, value: unknown): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value
  return Object.fromEntries(
    Object.entries(value).sort(([a]: [string, unknown], [b]: [string, unknown]): number => (a < b ? -1 : 1)),
  )
}

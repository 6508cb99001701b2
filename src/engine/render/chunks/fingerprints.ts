// What frames were made from, as a hash. It is the same on every machine that sees the media at the same place from the output.
import { createHash } from 'node:crypto'
import { statSync } from 'node:fs'
import { dirname, relative, resolve } from 'node:path'
import { version } from '../../../../package.json'
import type { FrameRange, Project, Track } from '../../../contract/project'
import type { ExtraCamera } from '../../../core/pipeline/footage'
import { filesOfTrack } from '../../media/probe-track'
import { tracksOf, withMediaPaths } from '../../project/media-paths'
import type { OpenRender } from '../open-render'

/** Covers every setting and source, but for what applies only to frames outside the range. */
export type Fingerprinter = (frames: FrameRange) => string

export function hashOf(value: unknown): string {
  return createHash('sha256').update(JSON.stringify(value, withSortedKeys)).digest('hex').slice(0, 24)
}

/** Changes when the file does. */
export function stampOf(path: string): string {
  const stats = statSync(path, { throwIfNoEntry: false })
  // Network disks differ in how finely they tell a time.
  return stats ? `${stats.size} ${Math.floor(stats.mtimeMs)}` : 'missing'
}

/** Of the files as they are now. */
export async function fingerprinterOf({ project, settings, clip, plan }: OpenRender): Promise<Fingerprinter> {
  const { scene, extraCameras } = clip.footage
  const folder = dirname(resolve(settings.output))
  const portable = (path: string): string => relative(folder, path).replaceAll('\\', '/')
  const stampsOf = async ({ path }: Track): Promise<string[]> => {
    // A camera that the view does not use may have no media.
    const files = await filesOfTrack(path).catch((): string[] => [])
    return files.map((file: string): string => `${portable(file)} ${stampOf(file)}`)
  }
  const tracks = await Promise.all(tracksOf(project).map(stampsOf))
  const hasFileAFrame = (stamps: string[]): boolean => stamps.length === scene.frameCount
  const { codec, bitDepth, crf, preset, stereoTags, nameFor } = settings
  const common = hashOf({
    version,
    project: withoutNotes(withMediaPaths(project, portable)),
    // These hold what was measured over the whole clip, such as the range of its depth.
    scene,
    extraCameras: extraCameras?.map((camera: ExtraCamera): object => ({ ...camera, picture: null, depth: null })),
    parameters: plan.parameters,
    encoding: [codec, bitDepth, crf, preset, stereoTags, nameFor],
    tracks: tracks.filter((stamps: string[]): boolean => !hasFileAFrame(stamps)),
  })
  const sequences = tracks.filter(hasFileAFrame)
  return ({ first, last }: FrameRange): string =>
    hashOf([
      common,
      first,
      last,
      sequences.map((stamps: string[]): string[] => stamps.slice(Math.max(first, 0), last + 1)),
    ])
}

/** Leaves out only what is known not to reach a picture, so that a new field counts until someone says otherwise. */
function withoutNotes(project: Project): object {
  // The method's own options are in the plan's parameters.
  return { ...project, name: null, markers: null, range: null, methodOptions: null }
}

/** A project that has been through a schema or a queue has its fields in another order. */
function withSortedKeys(_: string, value: unknown): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value
  return Object.fromEntries(
    Object.entries(value).sort(([a]: [string, unknown], [b]: [string, unknown]): number => (a < b ? -1 : 1)),
  )
}

// Finds the clips in a folder, to be rendered one after the other.
import { join, parse, resolve } from 'node:path'
import { isProjectPath, type Track } from '../../contract/project'
import { InputError } from '../../core/base/input-error'
import { isFolder, namesIn } from '../import/folders'
import { isStillName } from '../media/frame-files'
import { tracksOf } from '../project/media-paths'
import { loadProject } from '../project/project-file'

const VIDEO_EXTENSION = /\.(mp4|m4v|mov|mkv|webm|avi|mxf|m2?ts|ts|mpe?g|wmv|flv|y4m|yuv)$/i
/** What tells the tracks of one clip apart: shot.mp4, shot_depth.mp4, shot-R.mov. */
const TRACK_ENDING = /([-_. ]+(l|r|left|right|depths?(maps?)?|disp(arity)?(maps?)?))+$/i

export interface BatchClip {
  /** Unique in the batch. */
  readonly name: string
  /** As `recogniseInputs` takes them. */
  readonly inputs: string[]
}

/** Each project, each video, photograph or subfolder with its other tracks, in natural order. */
export async function clipsIn(folder: string, outputFolder: string): Promise<BatchClip[]> {
  if (!isFolder(folder)) throw new InputError(`${folder} is not a folder. Name the folder that holds the clips.`)
  if (resolve(folder) === resolve(outputFolder))
    throw new InputError(`The results would be taken for clips in ${folder}. Choose another folder for them.`)
  const paths = namesIn(folder).map((name: string): string => resolve(folder, name))
  const taken = [resolve(outputFolder), ...(await Promise.all(paths.filter(isProjectPath).map(mediaOf))).flat()]
  const isClip = (path: string): boolean =>
    (isFolder(path) || isStillName(path) || VIDEO_EXTENSION.test(path)) &&
    !taken.some((other: string): boolean => join(other, '/').startsWith(join(path, '/')))
  const groups = new Map<string, BatchClip>()
  for (const path of paths.filter((each: string): boolean => isProjectPath(each) || isClip(each))) {
    const { name: stem, base } = parse(path)
    const whole = isFolder(path) ? base : stem
    const name = isProjectPath(path) ? whole : whole.replace(TRACK_ENDING, '') || whole
    // A project, or a second file of one name, is a clip of its own.
    const isOwn =
      isProjectPath(path) ||
      (name === whole && groups.get(name)?.inputs.some((other: string): boolean => parse(other).name === stem))
    const key = isOwn ? `/${base}` : name
    const clip = groups.get(key) ?? { name: uniqueName(name, [...groups.values()]), inputs: [] }
    clip.inputs.push(path)
    groups.set(key, clip)
  }
  if (groups.size === 0) throw new InputError(`${folder} holds no projects, videos, pictures or folders of frames.`)
  return [...groups.values()]
}

/** A sequence gets a folder of its own, unless the clip is a photograph. */
export function batchOutput(
  { name, inputs }: BatchClip,
  folder: string,
  extension: string,
  isSequence = false,
): string {
  const isOneFile = !isSequence || inputs.every(isStillName)
  return isOneFile
    ? join(folder, name + extension)
    : join(folder, name, `${name.replaceAll('%', '%%')}_%05d${extension}`)
}

/** A project that cannot be read fails when its turn comes. */
async function mediaOf(project: string): Promise<string[]> {
  try {
    return tracksOf(await loadProject(project)).map(({ path }: Track): string => path)
  } catch {
    return []
  }
}

function uniqueName(wanted: string, others: readonly BatchClip[]): string {
  const isTaken = (name: string): boolean =>
    others.some((other: BatchClip): boolean => other.name.toLowerCase() === name.toLowerCase())
  let name = wanted
  for (let count = 2; isTaken(name); count++) name = `${wanted}-${count}`
  return name
}

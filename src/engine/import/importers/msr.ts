// Microsoft Research's 3D Video sequences (Zitnick et al., 2004): camN folders beside calibParams-*.txt.
import { basename, dirname, join } from 'node:path'
import type { Calibration, Camera, Track } from '../../../contract/project'
import { apply, multiply3 } from '../../../core/base/geometry/matrix3'
import { defaultTarget } from '../../../core/base/geometry/rig'
import { InputError } from '../../../core/base/input-error'
import { probeTrack } from '../../media/probe-track'
import { newProject } from '../../project/new-project'
import { readCameraFile, type CameraRecord } from '../camera-file'
import { findIgnoringCase, isFolder, namesIn, pathsMatching } from '../folders'
import type { Imported, Importer, ImportHints } from '../importer'
import { faultAt, quoted } from '../text-file'

const CALIBRATION_FILE = /^calibParams.*\.txt$/i
const RATE = { numerator: 15, denominator: 1 }
/** No file of the sequences stores these. */
const DEPTH_RANGES = [
  { sequence: 'Ballet', named: /ballet/i, near: 42, far: 130 },
  { sequence: 'Breakdancers', named: /break-?danc/i, near: 44, far: 120 },
]

interface Frames {
  readonly track: Track
  readonly firstFile: string
}

interface CameraFolder {
  readonly name: string
  readonly color?: Frames
  readonly depth?: Frames
}

export const msrImporter: Importer = {
  format: 'MSR 3D Video',
  recognises: ([path, ...others]: readonly string[]): boolean =>
    others.length === 0 &&
    (CALIBRATION_FILE.test(basename(path)) ||
      pathsMatching(path, CALIBRATION_FILE).length > 0 ||
      pathsMatching(path, /^cam\d+$/i).some((folder: string): boolean => framesIn(folder, 'color') !== undefined)),

  async read([path]: readonly string[], hints: ImportHints): Promise<Imported> {
    const file = isFolder(path) ? calibrationFileIn(path) : path
    const folder = dirname(file)
    const records = await readCameraFile(file)
    const assumptions = [
      "The cameras count rows from the bottom and depth is the world's Z, as in all MSR 3D Video.",
      `The sequence was shot at ${RATE.numerator} frames a second.`,
    ]
    const encoding = { kind: 'inverse-depth', ...depthRange(file, hints, assumptions), axis: 'world' } as const
    const found = records.map(({ name: index, line }: CameraRecord): CameraFolder => {
      if (!/^\d+$/.test(index)) throw faultAt(file, line, `expected a camera's number, found ${quoted(index)}.`)
      const name = `cam${Number(index)}`
      const own = findIgnoringCase(folder, [name])
      return own ? { name, color: framesIn(own, 'color'), depth: framesIn(own, 'depth') } : { name }
    })
    const source =
      found.find(({ color, depth }: CameraFolder): boolean => Boolean(color && depth)) ??
      found.find(({ color }: CameraFolder): boolean => Boolean(color))
    if (!source?.color)
      throw new InputError(`${folder} has no pictures. They belong in files such as cam0/color-cam0-f000.jpg.`)
    const { height } = await probeTrack({ path: source.color.firstFile })
    const cameras = found.map(({ name, color, depth }: CameraFolder, index: number): Camera => ({
      name,
      ...(color && { picture: color.track }),
      ...(depth && { depth: { track: depth.track, encoding } }),
      calibration: fromTopLeft(records[index], height),
    }))
    const chosen = hints.from?.[0].toLowerCase() ?? source.name
    const to = defaultTarget(cameras, chosen)
    return { project: newProject({ name: basename(folder), cameras, from: source.name, to, rate: RATE }), assumptions }
  },
}

function calibrationFileIn(folder: string): string {
  const files = pathsMatching(folder, CALIBRATION_FILE)
  if (files.length === 1) return files[0]
  throw new InputError(
    files.length === 0
      ? `${folder} looks like MSR 3D Video, but its calibParams-*.txt is missing.`
      : `${folder} holds several camera files. Name one of them: ${files.join(', ')}.`,
  )
}

function depthRange(
  file: string,
  { near, far, mayGuess }: ImportHints,
  assumptions: string[],
): { near: number; far: number } {
  if (near !== undefined && far !== undefined) return { near, far }
  for (const name of [basename(file), basename(dirname(file))]) {
    const known = DEPTH_RANGES.find(({ named }: (typeof DEPTH_RANGES)[0]): boolean => named.test(name))
    if (!known) continue
    const range = { near: near ?? known.near, far: far ?? known.far }
    assumptions.push(
      `This is ${known.sequence}, going by its name: depth runs from ${range.near} to ${range.far}. Change it with --near and --far.`,
    )
    return range
  }
  if (mayGuess) {
    assumptions.push('Warning: MSR 3D Video does not store its depth range, so near and far are guesses.')
    return { near: DEPTH_RANGES[0].near, far: DEPTH_RANGES[0].far }
  }
  throw new InputError(
    `${file}: MSR 3D Video does not store its depth range, and this is neither Ballet nor Breakdancers by name. ` +
      'Give the depths of white and black with --near and --far.',
  )
}

function framesIn(folder: string, kind: 'color' | 'depth'): Frames | undefined {
  const pattern = new RegExp(`^(${kind}-cam\\d+-f)(\\d+)(\\.(?:jpe?g|png|bmp|tiff?))$`, 'i')
  const match = namesIn(folder)
    .map((name: string): RegExpExecArray | null => pattern.exec(name))
    .find(Boolean)
  if (!match) return undefined
  const [name, prefix, number, extension] = match
  return { track: { path: join(folder, `${prefix}%0${number.length}d${extension}`) }, firstFile: join(folder, name) }
}

/** Turns the rows over, and with them the camera's and the world's y, so that the rotation stays a rotation. */
function fromTopLeft({ intrinsics, rotation, vector }: CameraRecord, height: number): Calibration {
  const flipY = [1, 0, 0, 0, -1, 0, 0, 0, 1]
  const flipRows = [1, 0, 0, 0, -1, height - 1, 0, 0, 1]
  return {
    intrinsics: [...multiply3(flipRows, intrinsics, flipY)],
    rotation: [...multiply3(flipY, rotation, flipY)],
    translation: [...apply(flipY, vector)],
  }
}

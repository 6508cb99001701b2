// A folder with a folder of frames for each eye, and perhaps for depth: KITTI, TartanAir, or plain left/ and right/.
import { basename, join } from 'node:path'
import type { Calibration, Camera, Track } from '../../../contract/project'
import { IDENTITY_3 } from '../../../core/base/geometry/matrix3'
import { calibrationOf } from '../../../core/base/geometry/pinhole'
import { pairOf } from '../../../core/depth/input/input-layout'
import type { Size } from '../../../core/base/picture/plane'
import { isStillName } from '../../media/frame-files'
import { probeTrack } from '../../media/probe-track'
import { newProject } from '../../project/new-project'
import { recogniseDepth } from '../depth-encodings'
import { findIgnoringCase, isFolder, namesIn } from '../folders'
import type { Imported, Importer } from '../importer'
import { DEPTH_WORD, DISPARITY_WORD, hasWord, isOnlyRight } from '../track-name'

const KITTI_PAIRS = [
  ['image_2', 'image_3'],
  ['image_02', 'image_03'],
  ['colored_0', 'colored_1'],
  ['image_0', 'image_1'],
  ['image_00', 'image_01'],
]
/** KITTI's stereo benchmark: unrelated scenes of two frames, with disparity for the first. */
const KITTI_SCENE = /^\d{6}_10\.png$/
const TEN_A_SECOND = { numerator: 10, denominator: 1 }
const TARTANAIR_BASELINE = 0.25

const LEFT_WORD = /(?<![a-z])(left|l|lcam)(?![a-z])/i
const rightOf = (name: string): string =>
  name.replace(LEFT_WORD, (word: string): string => (/^left$/i.test(word) ? 'right' : `r${word.slice(1)}`))
const isDepth = (path: string): boolean => hasWord(path, DEPTH_WORD) || hasWord(path, DISPARITY_WORD)

export const eyeFoldersImporter: Importer = {
  format: 'Left and right folders',
  recognises: ([path, ...others]: readonly string[]): boolean => others.length === 0 && pairIn(path) !== undefined,

  async read([folder]: readonly string[]): Promise<Imported> {
    const pair = pairIn(folder)!
    const isKitti = KITTI_PAIRS.some(([left]: string[]): boolean => left === basename(pair[0]).toLowerCase())
    const scene = namesIn(pair[0]).find((name: string): boolean => KITTI_SCENE.test(name))
    const trackIn = (frames: string): Track => ({
      path: scene ? join(frames, scene) : (findIgnoringCase(frames, ['data']) ?? frames),
    })
    const cameras = pairOf(trackIn(pair[0]), trackIn(pair[1]))
    const assumptions = [
      `${basename(pair[0])} is the left eye and ${basename(pair[1])} the right, going by their names.`,
    ]
    if (scene)
      assumptions.push(`The folders hold separate scenes, of which ${scene} is opened. For another, name its files.`)
    for (const [index, eye] of (['left', 'right'] as const).entries()) {
      const frames = depthFolderOf(folder, pair[index], eye)
      if (!frames) continue
      const encoding = hasWord(frames, DISPARITY_WORD)
        ? ({ kind: 'disparity', scale: 1 } as const)
        : ({ kind: 'relative', invert: false } as const)
      assumptions.push(
        `${basename(frames)} is the ${eye} eye's ${encoding.kind === 'disparity' ? 'disparity' : 'depth'}, going by its name.`,
      )
      cameras[index].depth = await recogniseDepth({ track: trackIn(frames), encoding }, eye, assumptions)
    }
    const from = !cameras[0].depth && cameras[1].depth ? 'right' : 'left'
    const isTartanAir = cameras.some(({ depth }: Camera): boolean => Boolean(depth?.track.packedFloats))
    if (isTartanAir) {
      const size = await probeTrack(cameras[0].picture!)
      cameras.forEach((camera: Camera, eye: number): void => void (camera.calibration = tartanAirCamera(size, eye)))
      assumptions.push(`The cameras are 90° wide and ${TARTANAIR_BASELINE} m apart, as in all TartanAir.`)
    }
    const rate = (isKitti && !scene) || isTartanAir ? TEN_A_SECOND : undefined
    if (rate) assumptions.push('The sequence runs at 10 frames a second. Change it with --rate.')
    const to = isTartanAir
      ? ({ kind: 'camera', name: from === 'left' ? 'right' : 'left' } as const)
      : ({ kind: 'other-eye' } as const)
    return {
      project: newProject({ name: basename(folder), cameras, from, to, rate }),
      assumptions,
      format: isTartanAir ? 'TartanAir' : isKitti ? 'KITTI' : undefined,
    }
  },
}

/** A folder that holds frames itself is a track. */
function subfolders(folder: string): string[] {
  const names = namesIn(folder)
  if (names.filter(isStillName).length > 8) return []
  return names.map((name: string): string => join(folder, name)).filter(isFolder)
}

function pairIn(folder: string): [string, string] | undefined {
  const lefts = subfolders(folder)
    .filter((path: string): boolean => LEFT_WORD.test(basename(path)) && !isDepth(path))
    .map((path: string): string => basename(path))
  const rank = (name: string): number => Number(!/image|rgb/i.test(name)) * 2 + Number(!/front/i.test(name))
  lefts.sort((a: string, b: string): number => rank(a) - rank(b))
  for (const names of [...KITTI_PAIRS, ...lefts.map((left: string): string[] => [left, rightOf(left)])]) {
    const [left, right] = names.map((name: string): string | undefined => findIgnoringCase(folder, [name]))
    if (left && right && isFolder(left) && isFolder(right)) return [left, right]
  }
  return undefined
}

function depthFolderOf(folder: string, pictures: string, eye: 'left' | 'right'): string | undefined {
  const twin = basename(pictures).replace(/^image/i, 'depth')
  const own = subfolders(folder).filter(
    (path: string): boolean =>
      isDepth(path) && isOnlyRight(path) === (eye === 'right') && namesIn(path).some(isStillName),
  )
  const called = (name: RegExp | string): string | undefined =>
    own.find((path: string): boolean =>
      typeof name === 'string' ? basename(path) === name : name.test(basename(path)),
    )
  return called(twin) ?? called(/^disp_occ(_0)?$/) ?? (/[lr]cam/.test(twin) ? undefined : own[0])
}

function tartanAirCamera({ width, height }: Size, eye: number): Calibration {
  const intrinsics = [width / 2, 0, (width - 1) / 2, 0, width / 2, (height - 1) / 2, 0, 0, 1]
  return calibrationOf({ intrinsics, rotation: IDENTITY_3, centre: [eye * TARTANAIR_BASELINE, 0, 0] })
}

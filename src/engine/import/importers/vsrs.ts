// MPEG VSRS: a configuration that names a camera file, and raw YUV pictures and depth for a left and a right camera.
import { parse } from 'node:path'
import type { Camera, DepthEncoding, Target, Track } from '../../../contract/project'
import { calibrationOf } from '../../../core/base/geometry/pinhole'
import { cameraNamed, defaultTarget } from '../../../core/base/geometry/rig'
import { InputError } from '../../../core/base/input-error'
import { LONGEST_SIDE } from '../../media/track-info'
import { newProject } from '../../project/new-project'
import { readCameraFile, type CameraRecord } from '../camera-file'
import { isFile, isFolder, pathsMatching } from '../folders'
import type { Imported, Importer } from '../importer'
import { KeyValueFile } from '../key-value-file'

const CONFIG_FILE = /\.cfg$/i
const KIND = 'A VSRS configuration'

export const vsrsImporter: Importer = {
  format: 'MPEG VSRS configuration',
  recognises: async ([path, ...others]: readonly string[]): Promise<boolean> =>
    others.length === 0 && (isFolder(path) ? (await configsIn(path)).length > 0 : CONFIG_FILE.test(path)),

  async read([given]: readonly string[]): Promise<Imported> {
    const [path, ...others] = isFolder(given) ? await configsIn(given) : [given]
    if (others.length > 0) {
      throw new InputError(
        `${given} holds several VSRS configurations. Name one of them: ${[path, ...others].join(', ')}.`,
      )
    }
    const config = await KeyValueFile.read(path, KIND)
    const assumptions = new Set<string>()
    const cameraFile = located(config, 'CameraParameterFile', assumptions)
    if (!cameraFile) throw config.notFound('CameraParameterFile')
    const cameras = (await readCameraFile(cameraFile)).map(cameraOf)
    if (cameras.some(isRotated))
      assumptions.add(`The rotations in ${cameraFile} turn the world's axes into the camera's.`)
    const named = (key: string): Camera => {
      const { text } = config.entry(key)
      try {
        return cameraNamed(cameras, text)
      } catch (error) {
        throw config.fault(key, `is not in ${cameraFile}. ${(error as Error).message}`)
      }
    }
    const sides = ['Left', 'Right'].filter((side: string): boolean => config.has(`${side}CameraName`))
    const filmed = (sides.length > 0 ? sides : ['Left']).map((side: string): Camera => {
      const camera = named(`${side}CameraName`)
      const picture = trackOf(config, `${side}ViewImageName`, assumptions)
      const track = trackOf(config, `${side}DepthMapName`, assumptions)
      if (picture) camera.picture ??= picture
      if (track) camera.depth ??= { track, encoding: encodingOf(config, side, assumptions) }
      return camera
    })
    const source = filmed.find(({ picture, depth }: Camera): boolean => Boolean(picture && depth))
    if (!source) throw config.notFound(`${sides[0]}${filmed[0].picture ? 'DepthMapName' : 'ViewImageName'}`)
    const to: Target = config.has('VirtualCameraName')
      ? { kind: 'camera', name: named('VirtualCameraName').name }
      : defaultTarget(cameras, source.name)
    return {
      project: newProject({ name: parse(path).name, cameras, from: source.name, to }),
      assumptions: [...assumptions],
    }
  },
}

/** Camera files end in .cfg too. */
async function configsIn(folder: string): Promise<string[]> {
  const configs: string[] = []
  for (const path of pathsMatching(folder, CONFIG_FILE).filter(isFile)) {
    if ((await KeyValueFile.read(path, KIND)).has('CameraParameterFile')) configs.push(path)
  }
  return configs
}

function cameraOf({ name, intrinsics, rotation, vector }: CameraRecord): Camera {
  return { name, calibration: calibrationOf({ intrinsics, rotation, centre: vector }) }
}

function isRotated({ calibration }: Camera): boolean {
  return [0, 4, 8].some((cell: number): boolean => calibration?.rotation[cell] !== 1)
}

function located(config: KeyValueFile, key: string, assumptions: Set<string>): string | undefined {
  const found = config.locate(key)
  if (!found)
    assumptions.add(`${config.entry(key).text} (${key}) was not found, so its camera is only a place to render at.`)
  else if (!found.asWritten)
    assumptions.add('The folders that the configuration names do not exist; the files beside it are used.')
  return found?.path
}

function trackOf(config: KeyValueFile, key: string, assumptions: Set<string>): Track | undefined {
  const raw = {
    width: config.wholeNumber('SourceWidth', 1, LONGEST_SIDE),
    height: config.wholeNumber('SourceHeight', 1, LONGEST_SIDE),
    startFrame: config.has('StartFrame') ? config.wholeNumber('StartFrame', 0) : 0,
    ...(config.has('TotalNumberOfFrames') && { frameCount: config.wholeNumber('TotalNumberOfFrames', 1) }),
  }
  const path = located(config, key, assumptions)
  return path === undefined ? undefined : { path, raw }
}

function encodingOf(config: KeyValueFile, side: string, assumptions: Set<string>): DepthEncoding {
  const [nearKey, farKey] = [`${side}NearestDepthValue`, `${side}FarthestDepthValue`]
  const [near, far] = [config.number(nearKey), config.number(farKey)]
  if (!config.has('DepthType')) assumptions.add('DepthType is not given, so depth is measured from the camera.')
  const axis = config.has('DepthType') && config.wholeNumber('DepthType', 0, 1) === 1 ? 'world' : 'camera'
  if (!(near * far > 0) || near === far || (axis === 'camera' && Math.abs(near) > Math.abs(far))) {
    throw config.fault(
      nearKey,
      `is ${near} and ${farKey} is ${far}. They must have one sign, the nearest closer to the camera.`,
    )
  }
  return { kind: 'inverse-depth', near, far, axis }
}

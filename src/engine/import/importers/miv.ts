// MPEG immersive video: a sequence's JSON with raw YUV named after its cameras, or an RVS configuration that names both.
import { basename, dirname, join, parse } from 'node:path'
import { z } from 'zod'
import type { Camera, Target, Track } from '../../../contract/project'
import { cameraNamed } from '../../../core/base/geometry/rig'
import { InputError } from '../../../core/base/input-error'
import { rateOf } from '../../../core/depth/input/rate'
import { newProject } from '../../project/new-project'
import { findIgnoringCase, isFile, isFolder, locateFile, pathsMatching } from '../folders'
import type { Imported, Importer, ImportHints } from '../importer'
import { parseJson, strictJson } from '../json-file'
import { rawFormatInName } from '../loose-track'
import { checkedJson, mivCalibration, mivCamerasIn, mivEncoding, panoramaOf, type MivCamera } from '../miv-cameras'
import { sidewaysTarget } from '../neighbour'
import { quoted, readText } from '../text-file'

const JSON_FILE = /\.json$/i
const names = z.array(z.string())

const sequenceSchema = z.object({
  cameras: z.array(z.unknown()).min(1),
  Content_name: z.string().optional(),
  Fps: z.number().min(0.001).max(10000).optional(),
  sourceCameraNames: names.optional(),
})

const rvsSchema = z.object({
  InputCameraParameterFile: z.string(),
  VirtualCameraParameterFile: z.string().optional(),
  InputCameraNames: names,
  VirtualCameraNames: names.default([]),
  ViewImageNames: names,
  DepthMapNames: names,
  StartFrame: z.number().int().nonnegative().default(0),
  NumberOfFrames: z.number().int().positive().optional(),
})

type Sequence = Omit<z.infer<typeof sequenceSchema>, 'cameras'> & { path: string; cameras: MivCamera[] }
type Use = 'texture' | 'depth'

/** Which cameras take part, and where their media is. */
interface Plan {
  readonly sequence: Sequence
  readonly sources: readonly MivCamera[]
  readonly virtual?: MivCamera
  readonly frames: { readonly startFrame: number; readonly frameCount?: number }
  fileOf(camera: MivCamera, use: Use): string | undefined
  expected(camera: MivCamera, use: Use): string
}

export const mivImporter: Importer = {
  format: 'MPEG RVS or MIV cameras',
  recognises: async ([path, ...others]: readonly string[]): Promise<boolean> =>
    others.length === 0 && (isFolder(path) ? (await candidatesIn(path)).length > 0 : JSON_FILE.test(path)),

  async read([given]: readonly string[], hints: ImportHints): Promise<Imported> {
    const [path, ...others] = isFolder(given) ? await candidatesIn(given) : [given]
    if (others.length > 0) {
      throw new InputError(`${given} holds several camera files. Name one of them: ${[path, ...others].join(', ')}.`)
    }
    const json = await readCameraJson(path)
    const isRvs = typeof json === 'object' && json !== null && 'InputCameraParameterFile' in json
    const plan = isRvs ? await rvsPlan(path, json) : mivPlan(sequenceOf(path, json))
    const { sequence, sources, virtual } = plan
    const cameras = sources.map((camera: MivCamera): Camera => cameraOf(camera, plan))
    if (virtual && !sources.includes(virtual))
      cameras.push({ name: virtual.Name, calibration: mivCalibration(virtual) })
    const source =
      cameras.find(({ picture, depth }: Camera): boolean => Boolean(picture && depth)) ??
      cameras.find(({ picture }: Camera): boolean => Boolean(picture))
    if (!source) {
      throw new InputError(
        `${path} describes ${sources.length} cameras, but none of their pictures was found. ` +
          `Put them beside it, such as ${plan.expected(sources[0], 'texture')} and ${plan.expected(sources[0], 'depth')}.`,
      )
    }
    const to: Target = virtual
      ? { kind: 'camera', name: virtual.Name }
      : sidewaysTarget(cameras, hints.from?.[0] ?? source.name)
    // Other letters may be in any code page.
    const name = /^[ -~]+$/.exec(sequence.Content_name ?? '')?.[0] ?? parse(path).name
    const rate = sequence.Fps ? rateOf(`${sequence.Fps}`) : undefined
    return { project: newProject({ name, cameras, from: source.name, to, rate }), assumptions: assumptionsOf(cameras) }
  },
}

/** RVS configurations if there are any, since they name the camera file. */
async function candidatesIn(folder: string): Promise<string[]> {
  const [configs, sequences]: string[][] = [[], []]
  for (const path of pathsMatching(folder, JSON_FILE).filter(isFile).slice(0, 32)) {
    const text = await readText(path, 'windows-1252').catch((): string => '')
    if (text.includes('"InputCameraParameterFile"')) configs.push(path)
    else if (text.includes('"cameras"') && text.includes('"Projection"')) sequences.push(path)
  }
  return configs.length > 0 ? configs : sequences
}

async function readCameraJson(path: string): Promise<unknown> {
  return parseJson(path, strictJson(await readText(path, 'windows-1252')), 'camera file')
}

function sequenceOf(path: string, json: unknown): Sequence {
  if (typeof json !== 'object' || json === null || !('cameras' in json)) {
    throw new InputError(`${path} has no "cameras", so it is not an MPEG RVS or MIV camera file.`)
  }
  const sequence = checkedJson(path, '', sequenceSchema, json)
  return { ...sequence, path, cameras: mivCamerasIn(path, sequence.cameras) }
}

function named({ path, cameras }: Sequence, name: string): MivCamera {
  const listed = cameras.map((camera: MivCamera): { name: string; camera: MivCamera } => ({
    name: camera.Name,
    camera,
  }))
  try {
    return cameraNamed(listed, name).camera
  } catch (error) {
    throw new InputError(`${path}: ${(error as Error).message}`)
  }
}

function sourcesOf(sequence: Sequence, wanted: readonly string[]): MivCamera[] {
  if (wanted.length === 0) throw new InputError(`${sequence.path} has no source camera.`)
  return [...new Set(wanted.map((name: string): MivCamera => named(sequence, name)))]
}

function mivPlan(sequence: Sequence): Plan {
  const { path, cameras, sourceCameraNames, Content_name: content = '' } = sequence
  const here = dirname(path)
  const folders = [here, findIgnoringCase(here, [basename(content)]) ?? here, join(here, parse(path).name)]
  const files = folders.flatMap((folder: string): string[] => pathsMatching(folder, /_(texture|depth)[_.]/i))
  const all = cameras.map(({ Name }: MivCamera): string => Name).filter((name: string): boolean => name !== 'viewport')
  return {
    sequence,
    sources: sourcesOf(sequence, sourceCameraNames ?? all),
    frames: { startFrame: 0 },
    fileOf(camera: MivCamera, use: Use): string | undefined {
      const written = use === 'texture' ? camera.NameColor : camera.NameDepth
      const start = `_${camera.Name}_${use}`.toLowerCase()
      const own = files.filter((file: string): boolean => `_${basename(file)}`.toLowerCase().includes(start))
      const ofItsSize = own.find((file: string): boolean => basename(file).includes(camera.Resolution.join('x')))
      return (written && locateFile(written, here)?.path) || (ofItsSize ?? own[0])
    },
    expected(camera: MivCamera, use: Use): string {
      const bits = bitsOf(camera, use)
      return `${camera.Name}_${use}_${camera.Resolution.join('x')}_yuv420p${bits > 8 ? `${bits}le` : ''}.yuv`
    },
  }
}

async function rvsPlan(path: string, json: unknown): Promise<Plan> {
  const config = checkedJson(path, '', rvsSchema, json)
  const read = async (written: string): Promise<Sequence> => {
    const file = locateFile(written, dirname(path))?.path
    if (!file)
      throw new InputError(`${path} names the camera file ${quoted(written)}, which is neither there nor beside it.`)
    return sequenceOf(file, await readCameraJson(file))
  }
  const { InputCameraParameterFile: inputFile, VirtualCameraParameterFile: virtualFile = inputFile } = config
  const sequence = await read(inputFile)
  const sources = sourcesOf(sequence, config.InputCameraNames)
  if (config.ViewImageNames.length !== sources.length || config.DepthMapNames.length !== sources.length) {
    throw new InputError(
      `${path}: ViewImageNames and DepthMapNames must each name one file for each of InputCameraNames.`,
    )
  }
  const [wanted] = config.VirtualCameraNames
  const virtual =
    wanted === undefined ? undefined : named(virtualFile === inputFile ? sequence : await read(virtualFile), wanted)
  const isTaken = sources.some((camera: MivCamera): boolean => camera !== virtual && camera.Name === virtual?.Name)
  const expected = (camera: MivCamera, use: Use): string =>
    config[use === 'texture' ? 'ViewImageNames' : 'DepthMapNames'][sources.indexOf(camera)]
  return {
    ...{ sequence, sources, expected },
    virtual: virtual && isTaken ? { ...virtual, Name: `virtual ${virtual.Name}` } : virtual,
    frames: { startFrame: config.StartFrame, ...(config.NumberOfFrames && { frameCount: config.NumberOfFrames }) },
    fileOf: (camera: MivCamera, use: Use): string | undefined => locateFile(expected(camera, use), dirname(path))?.path,
  }
}

function bitsOf({ BitDepthColor = 10, BitDepthDepth = 16 }: MivCamera, use: Use): number {
  return use === 'texture' ? BitDepthColor : BitDepthDepth
}

function cameraOf(camera: MivCamera, plan: Plan): Camera {
  const panorama = panoramaOf(camera)
  const trackOf = (use: Use): Track | undefined => {
    const path = plan.fileOf(camera, use)
    if (path === undefined || !/\.yuv$/i.test(path)) return path ? { path, ...(panorama && { panorama }) } : undefined
    const [width, height] = camera.Resolution
    const stated = {
      bits: bitsOf(camera, use),
      ...(use === 'texture'
        ? { colour: 'bt709' as const }
        : camera.DepthColorSpace === 'YUV400' && { chroma: '400' as const }),
    }
    const raw = { width, height, ...plan.frames, ...stated, ...rawFormatInName(path) }
    if (raw.bits > 16)
      throw new InputError(
        `${path} has ${raw.bits} bits a sample. Raw depth may have up to 16; floats belong in OpenEXR.`,
      )
    return { path, raw, ...(panorama && { panorama }) }
  }
  const [picture, track] = [trackOf('texture'), trackOf('depth')]
  // RVS stores floats as plain distance.
  const isFloat = /\.(exr|pfm)$/i.test(track?.path ?? '')
  return {
    name: camera.Name,
    ...(picture && { picture }),
    ...(track && {
      depth: { track, encoding: isFloat ? { kind: 'distance', scale: 1 } : mivEncoding(plan.sequence.path, camera) },
    }),
    calibration: mivCalibration(camera),
  }
}

function assumptionsOf(cameras: readonly Camera[]): string[] {
  const pictures = cameras.flatMap(({ picture }: Camera): Track | [] => picture ?? [])
  const view = pictures.find(({ panorama }: Track): boolean => panorama !== undefined)?.panorama
  const unfilmed = cameras.length - pictures.length
  return [
    pictures.some(({ raw }: Track): boolean => raw !== undefined) && 'The raw pictures are BT.709 in limited range.',
    view &&
      `Each equirectangular camera is read as the ${view.width}x${view.height} pinhole view straight ahead of it, ` +
        `${Math.round((360 / Math.PI) * Math.atan(view.width / 2 / view.focal))}° wide; the rest of the panorama is not used.`,
    unfilmed > 0 &&
      `${unfilmed} of the ${cameras.length} cameras have no picture, so they are only places to render at.`,
  ].filter((sentence: unknown): sentence is string => typeof sentence === 'string')
}

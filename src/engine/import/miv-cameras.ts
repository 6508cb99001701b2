// The cameras of MPEG's RVS and MIV software. Their x points forward, y left and z up.
import { z } from 'zod'
import type { Calibration, DepthEncoding, Panorama } from '../../contract/project'
import { apply, multiply3, rotationAbout, transpose } from '../../core/base/geometry/matrix3'
import { calibrationOf } from '../../core/base/geometry/pinhole'
import { InputError } from '../../core/base/input-error'
import { LONGEST_SIDE } from '../media/track-info'
import { MAX_CAMERAS } from './camera-file'
import { quoted } from './text-file'

/** Projects are JSON, which has no infinity. */
const FARTHEST = 1e12
const OURS_FROM_THEIRS = [0, -1, 0, 0, 0, -1, 1, 0, 0]
const RADIANS = Math.PI / 180

const number = z.number().min(-1e9).max(1e9)
const side = z.number().int().min(1).max(LONGEST_SIDE, `the limit is ${LONGEST_SIDE} pixels a side`)
const focal = number.min(1e-3)
const bits = z.number().int().min(8).max(32)
const range = z
  .tuple([number, number])
  .refine(([least, most]: number[]): boolean => least < most, 'the range must rise')
const infinite = z
  .string()
  .regex(/^\+?inf(inity)?$/i)
  .transform((): number => FARTHEST)

const common = z.object({
  Name: z.string().min(1),
  Position: z.tuple([number, number, number]),
  Rotation: z.tuple([number, number, number]),
  Resolution: z.tuple([side, side]),
  Depth_range: z.tuple([number.min(1e-9), z.union([z.number().positive(), infinite])]).optional(),
  BitDepthColor: bits.max(16).optional(),
  BitDepthDepth: bits.optional(),
  DepthColorSpace: z.string().optional(),
  HasInvalidDepth: z.boolean().default(true),
  NameColor: z.string().optional(),
  NameDepth: z.string().optional(),
})

const cameraSchema = z.discriminatedUnion('Projection', [
  common.extend({
    Projection: z.literal('Perspective'),
    Focal: z.tuple([focal, focal]),
    Principle_point: z.tuple([number, number]),
  }),
  common.extend({
    Projection: z.literal('Equirectangular'),
    Hor_range: range.default([-180, 180]),
    Ver_range: range.default([-90, 90]),
  }),
])

export type MivCamera = z.infer<typeof cameraSchema>

/** `what` names the thing within the file, or is empty for the whole. */
export function checkedJson<Value>(path: string, what: string, schema: z.ZodType<Value>, json: unknown): Value {
  const { data, error } = schema.safeParse(json)
  if (!error) return data
  const [{ path: place, message }] = error.issues
  throw new InputError(
    `${path}: ${[what, place.join('.')].filter(Boolean).join(', ') || 'its content'} is wrong: ${message}.`,
  )
}

export function mivCamerasIn(path: string, list: readonly unknown[]): MivCamera[] {
  if (list.length > MAX_CAMERAS) throw new InputError(`${path} has more than ${MAX_CAMERAS} cameras.`)
  const names = new Set<string>()
  return list.map((json: unknown, index: number): MivCamera => {
    const name = (json as { Name?: unknown } | null)?.Name
    const camera = checkedJson(
      path,
      `camera ${typeof name === 'string' ? quoted(name) : index + 1}`,
      cameraSchema,
      json,
    )
    if (names.has(camera.Name))
      throw new InputError(`${path} has two cameras named ${quoted(camera.Name)}. Rename one.`)
    names.add(camera.Name)
    return camera
  })
}

/** The square 90° view straight ahead, as sharp in its middle as the panorama. */
export function panoramaOf(camera: MivCamera): Panorama | undefined {
  if (camera.Projection !== 'Equirectangular') return undefined
  const { Hor_range: longitudes, Ver_range: latitudes, Resolution } = camera
  const perRadian = Resolution[0] / ((longitudes[1] - longitudes[0]) * RADIANS)
  const focal = Math.min(Math.max(Math.round(perRadian), 1), LONGEST_SIDE / 2)
  const length = (angles: number[]): number => {
    const reach = Math.min(45, ...angles.map(Math.abs))
    return 2 * Math.max(Math.round(focal * Math.tan(reach * RADIANS)), 1)
  }
  return { longitudes, latitudes, focal, width: length(longitudes), height: length(latitudes) }
}

export function mivCalibration(camera: MivCamera): Calibration {
  const [yaw, pitch, roll] = camera.Rotation.map((degrees: number): number => degrees * RADIANS)
  const worldFromCamera = multiply3(
    rotationAbout([0, 0, yaw]),
    rotationAbout([0, pitch, 0]),
    rotationAbout([roll, 0, 0]),
  )
  const view = panoramaOf(camera)!
  const [fx, fy, cx, cy] =
    camera.Projection === 'Perspective'
      ? [...camera.Focal, ...camera.Principle_point]
      : [view.focal, view.focal, view.width / 2, view.height / 2]
  return calibrationOf({
    // They put the first pixel's centre at 0.5.
    intrinsics: [fx, 0, cx - 0.5, 0, fy, cy - 0.5, 0, 0, 1],
    rotation: multiply3(OURS_FROM_THEIRS, transpose(worldFromCamera), transpose(OURS_FROM_THEIRS)),
    centre: apply(OURS_FROM_THEIRS, camera.Position),
  })
}

export function mivEncoding(path: string, { Name, Depth_range, HasInvalidDepth }: MivCamera): DepthEncoding {
  if (!Depth_range) throw new InputError(`${path}: camera ${quoted(Name)} has a depth track but no Depth_range.`)
  const [near, far] = Depth_range
  return {
    kind: 'inverse-depth',
    near,
    far: far >= 1000 ? FARTHEST : far,
    axis: 'camera',
    zeroIsUnknown: HasInvalidDepth,
  }
}

// The .stereoloom file. Objects are loose so that fields this version does not know survive a save.
import { z } from 'zod'
import { budgetSchema, viewKeySchema } from './budget'

export const PROJECT_VERSION = 1
export const PROJECT_EXTENSION = '.stereoloom'

const positiveInteger = z.number().int().positive()
const frameNumber = z.number().int().nonnegative()

export const rateSchema = z.looseObject({ numerator: positiveInteger, denominator: positiveInteger })

/** Of a frame that packs two pictures. A squeezed half is stretched back to twice its length. */
const halfSchema = z.looseObject({
  side: z.enum(['left', 'right', 'top', 'bottom']),
  squeezed: z.boolean().default(false),
})

/** An equirectangular frame with these ranges in degrees, read as the pinhole view straight ahead. */
const panoramaSchema = z.looseObject({
  longitudes: z.array(z.number()).length(2),
  latitudes: z.array(z.number()).length(2),
  width: positiveInteger,
  height: positiveInteger,
  focal: z.number().positive(),
})

export const trackSchema = z.looseObject({
  /** A video, a still, a folder of frames or a `%03d` pattern. Absolute in memory, relative to the project on disk. */
  path: z.string().min(1),
  /** Only for headerless YUV: 8-bit 4:2:0 in full-range BT.601 unless it says otherwise. */
  raw: z
    .looseObject({
      width: positiveInteger,
      height: positiveInteger,
      startFrame: frameNumber.default(0),
      /** At most this many; the file may hold fewer. */
      frameCount: positiveInteger.optional(),
      /** More than 8 are little-endian words. */
      bits: z.number().int().min(8).max(16).optional(),
      chroma: z.enum(['400', '420']).optional(),
      /** In limited range. */
      colour: z.literal('bt709').optional(),
    })
    .optional(),
  /** One view of a file that stores several: MPO, multi-view OpenEXR or MV-HEVC. */
  eye: z.enum(['left', 'right']).optional(),
  /** The OpenEXR channel that holds depth. */
  channel: z.string().optional(),
  /** That channel's sign is turned. */
  negated: z.boolean().optional(),
  /** Each pixel's bytes B, G, R and A are one little-endian float, as in TartanAir's PNGs. */
  packedFloats: z.boolean().optional(),
  half: halfSchema.optional(),
  panorama: panoramaSchema.optional(),
})

export const depthEncodingSchema = z.discriminatedUnion('kind', [
  /** Stored value / scale = pixels at the track's size, x_right = x_left - d. */
  z.looseObject({ kind: z.literal('disparity'), scale: z.number().positive().default(1) }),
  /** White is near unless inverted; no unit. */
  z.looseObject({ kind: z.literal('relative'), invert: z.boolean().default(false) }),
  /** 1/z runs evenly from 1/far at black to 1/near at white, z along the camera's axis or the world's Z. */
  z.looseObject({
    kind: z.literal('inverse-depth'),
    near: z.number(),
    far: z.number(),
    axis: z.enum(['camera', 'world']).default('camera'),
    zeroIsUnknown: z.boolean().optional(),
  }),
  /** Stored value / scale = depth along the camera's axis; 0 is unknown. Without a calibration it has no unit. */
  z.looseObject({ kind: z.literal('distance'), scale: z.number().positive().default(1) }),
])

/** Pixel = intrinsics x (rotation x world + translation). Camera axes: x right, y down, z forward. Row by row. */
export const calibrationSchema = z.looseObject({
  intrinsics: z.array(z.number()).length(9),
  rotation: z.array(z.number()).length(9),
  translation: z.array(z.number()).length(3),
})

/** Depth that is worked out from the pictures. */
export const estimateSchema = z.looseObject({
  source: z.string(),
  /** Only what differs from the source's defaults. */
  options: z.record(z.string(), z.unknown()).default({}),
  /** Whatever else the source keeps, in a form of its own. */
  data: z.unknown().optional(),
})

/** A camera may be only a pose to render at. */
export const cameraSchema = z.looseObject({
  name: z.string().min(1),
  picture: trackSchema.optional(),
  depth: z.looseObject({ track: trackSchema, encoding: depthEncodingSchema }).optional(),
  /** Takes the place of `depth`. */
  estimate: estimateSchema.optional(),
  calibration: calibrationSchema.optional(),
})

export const targetSchema = z.discriminatedUnion('kind', [
  /** The right eye that the depth track, strength and convergence describe. */
  z.looseObject({ kind: z.literal('other-eye') }),
  z.looseObject({ kind: z.literal('camera'), name: z.string() }),
  /** Along the calibrated cameras from left to right: 0 is the first, 1.5 halfway from second to third, -1 beyond. */
  z.looseObject({ kind: z.literal('position'), position: z.number() }),
])

export const viewSchema = z.looseObject({
  from: z.array(z.string()).min(1),
  to: targetSchema,
  /** Disparity range as a percentage of the width. Null keeps what the depth track or the cameras say. */
  strength: z.number().min(0).max(100).nullable().default(null),
  /** The depth that lies on the screen, from 0 (farthest) to 1 (nearest). Null as for strength. */
  convergence: z.number().min(0).max(1).nullable().default(null),
  /** Each eye moves half the way, in opposite directions, and both are synthesised. */
  split: z.boolean().optional(),
  /** Strength, convergence and the floating window, shot by shot. */
  keys: z.array(viewKeySchema).optional(),
  /** The other eye is the picture of the camera at the target, not synthesised, and edits change both eyes. */
  filmed: z.boolean().optional(),
})

/** Inclusive, counted from 0. */
export const frameRangeSchema = z.looseObject({ first: frameNumber, last: frameNumber })

export const markerSchema = z.looseObject({ frame: frameNumber, note: z.string().default('') })

/** One entry of the edit list. Its kind, in core/edits/registry.ts, has the schema of its settings. */
export const editSchema = z.looseObject({
  /** Unique, and the name that the list shows. */
  id: z.string().min(1),
  kind: z.string(),
  enabled: z.boolean().default(true),
  /** The footage before the warp, or the synthesised eye after its fill. */
  on: z.enum(['source', 'view']).default('source'),
  /** Null for every frame. */
  range: frameRangeSchema.nullable().default(null),
  /** Mattes and the like, under names that the kind knows. */
  tracks: z.record(z.string(), trackSchema).default({}),
  settings: z.record(z.string(), z.unknown()).default({}),
})

export const projectSchema = z.looseObject({
  format: z.literal('stereoloom'),
  version: z.literal(PROJECT_VERSION),
  name: z.string(),
  /** Null takes the picture track's own rate. */
  rate: rateSchema.nullable().default(null),
  cameras: z.array(cameraSchema).min(1),
  view: viewSchema,
  method: z.string(),
  /** By method name; only what differs from the defaults. */
  methodOptions: z.record(z.string(), z.record(z.string(), z.unknown())).default({}),
  layout: z.string().default('sbs'),
  range: frameRangeSchema.nullable().default(null),
  markers: z.array(markerSchema).default([]),
  budget: budgetSchema.optional(),
  /** Applied in this order. */
  edits: z.array(editSchema).default([]),
})

export type Rate = z.infer<typeof rateSchema>
export type Track = z.infer<typeof trackSchema>
export type Half = z.infer<typeof halfSchema>
export type Panorama = z.infer<typeof panoramaSchema>
export type DepthEncoding = z.infer<typeof depthEncodingSchema>
export type Estimate = z.infer<typeof estimateSchema>
export type Calibration = z.infer<typeof calibrationSchema>
export type Camera = z.infer<typeof cameraSchema>
export type Target = z.infer<typeof targetSchema>
export type View = z.infer<typeof viewSchema>
export type FrameRange = z.infer<typeof frameRangeSchema>
export type Marker = z.infer<typeof markerSchema>
export type Edit = z.infer<typeof editSchema>
export type Project = z.infer<typeof projectSchema>

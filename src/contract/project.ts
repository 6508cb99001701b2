// The .stereoloom file. Objects are loose so that fields this version does not know survive a save.
import { z } from 'zod'
import { budgetSchema, viewKeySchema } from './budget'
import { outlinesSchema } from './outlines'

export const PROJECT_VERSION = 1
export const PROJECT_EXTENSION = '.stereoloom'
export const isProjectPath = (path: string): boolean => path.toLowerCase().endsWith(PROJECT_EXTENSION)

const positiveInteger = z.number().int().positive()
const frameNumber = z.number().int().nonnegative()

export const rateSchema = z.looseObject({ numerator: positiveInteger, denominator: positiveInteger })

const halfSchema = z.looseObject({
  side: z.enum(['left', 'right', 'top', 'bottom']),
  squeezed: z.boolean().default(false).describe('It is stretched back to twice its length.'),
})

const panoramaSchema = z.looseObject({
  longitudes: z.array(z.number()).length(2).describe('What the frame spans, in degrees.'),
  latitudes: z.array(z.number()).length(2).describe('The same.'),
  width: positiveInteger,
  height: positiveInteger,
  focal: z.number().positive().describe('The focal length of the view, whose size is `width` by `height`, in pixels.'),
})

export const trackSchema = z
  .looseObject({
    path: z
      .string()
      .min(1)
      .describe(
        'A video, a still, a folder of frames or a `%03d` pattern. Relative to the project in its file, and absolute once loaded.',
      ),
    raw: z
      .looseObject({
        width: positiveInteger,
        height: positiveInteger,
        startFrame: frameNumber.default(0).describe('The frames of the file to skip.'),
        frameCount: positiveInteger.optional().describe('At most this many frames; the file may hold fewer.'),
        bits: z
          .number()
          .int()
          .min(8)
          .max(16)
          .optional()
          .describe('Bits a sample. More than 8 are little-endian words.'),
        chroma: z.enum(['400', '420']).optional().describe('400 is grey.'),
        colour: z.literal('bt709').optional().describe('BT.709 in limited range.'),
      })
      .optional()
      .describe('Only for headerless YUV: 8-bit 4:2:0 in full-range BT.601 unless it says otherwise.'),
    eye: z
      .enum(['left', 'right'])
      .optional()
      .describe('One view of a file that stores several: MPO, multi-view OpenEXR or MV-HEVC.'),
    channel: z.string().optional().describe('The OpenEXR channel that holds depth.'),
    negated: z.boolean().optional().describe("That channel's sign is turned."),
    packedFloats: z
      .boolean()
      .optional()
      .describe("Each pixel's bytes B, G, R and A are one little-endian float, as in TartanAir's PNGs."),
    half: halfSchema.optional().describe('One half of a frame that packs two pictures.'),
    panorama: panoramaSchema
      .optional()
      .describe('The frame is equirectangular, and is read as the pinhole view straight ahead.'),
  })
  .meta({ title: 'Track' })

export const depthEncodingSchema = z
  .discriminatedUnion('kind', [
    z
      .looseObject({ kind: z.literal('disparity'), scale: z.number().positive().default(1) })
      .describe("Stored value / scale = pixels at the track's size, x_right = x_left - d."),
    z
      .looseObject({ kind: z.literal('relative'), invert: z.boolean().default(false) })
      .describe('White is near unless inverted; no unit.'),
    z
      .looseObject({
        kind: z.literal('inverse-depth'),
        near: z.number(),
        far: z.number(),
        axis: z.enum(['camera', 'world']).default('camera').describe('What z is measured along.'),
        zeroIsUnknown: z.boolean().optional().describe('Black is no measurement.'),
      })
      .describe("1/z runs evenly from 1/far at black to 1/near at white, z along the camera's axis or the world's Z."),
    z
      .looseObject({ kind: z.literal('distance'), scale: z.number().positive().default(1) })
      .describe(
        "Stored value / scale = depth along the camera's axis; 0 is unknown. Without a calibration it has no unit.",
      ),
  ])
  .meta({ title: 'Depth encoding' })

/** Pixel = intrinsics x (rotation x world + translation). Camera axes: x right, y down, z forward. Row by row. */
export const calibrationSchema = z.looseObject({
  intrinsics: z.array(z.number()).length(9),
  rotation: z.array(z.number()).length(9),
  translation: z.array(z.number()).length(3),
})

export const estimateSchema = z.looseObject({
  source: z.string().describe('As `--estimate` takes it.'),
  options: z.record(z.string(), z.unknown()).default({}).describe("Only what differs from the source's defaults."),
  data: z.unknown().optional().describe('Whatever else the source keeps, in a form of its own.'),
})

export const cameraSchema = z
  .looseObject({
    name: z.string().min(1).describe('Unique.'),
    picture: trackSchema.optional().describe('A camera without one is only a pose to render at.'),
    depth: z
      .looseObject({ track: trackSchema, encoding: depthEncodingSchema })
      .optional()
      .describe('A depth track, and what its values mean.'),
    estimate: estimateSchema
      .optional()
      .describe('Depth that is worked out from the pictures, in place of `depth`. A pair that has neither is matched.'),
    calibration: calibrationSchema
      .optional()
      .describe('Pixel = intrinsics × (rotation × world + translation). Matrices are row by row.'),
  })
  .meta({ title: 'Camera' })

export const targetSchema = z
  .discriminatedUnion('kind', [
    z
      .looseObject({ kind: z.literal('other-eye') })
      .describe('The right eye that the depth track, strength and convergence describe.'),
    z.looseObject({ kind: z.literal('camera'), name: z.string() }).describe('The place of the camera with this name.'),
    z
      .looseObject({ kind: z.literal('position'), position: z.number() })
      .describe(
        'Along the calibrated cameras from left to right: 0 is the first, 1.5 halfway from second to third, -1 beyond.',
      ),
  ])
  .meta({ title: 'Target' })

export const viewSchema = z
  .looseObject({
    from: z.array(z.string()).min(1).describe('The names of the source cameras.'),
    to: targetSchema.describe('Where the virtual camera stands.'),
    strength: z
      .number()
      .min(0)
      .max(100)
      .nullable()
      .default(null)
      .describe('Disparity range as a percentage of the width. Null keeps what the depth track or the cameras say.'),
    convergence: z
      .number()
      .min(0)
      .max(1)
      .nullable()
      .default(null)
      .describe('The depth that lies on the screen, from 0 (farthest) to 1 (nearest). Null as for strength.'),
    split: z
      .boolean()
      .optional()
      .describe('Each eye moves half the way, in opposite directions, and both are synthesised.'),
    keys: z.array(viewKeySchema).optional().describe('Strength, convergence and the floating window, shot by shot.'),
    filmed: z
      .boolean()
      .optional()
      .describe(
        'The other eye is the picture of the camera at the target, not synthesised, and edits change both eyes.',
      ),
  })
  .meta({ title: 'View' })

/** Inclusive, counted from 0. */
export const frameRangeSchema = z.looseObject({ first: frameNumber, last: frameNumber })

export const markerSchema = z.looseObject({ frame: frameNumber, note: z.string().default('') })

/** One entry of the edit list. Its kind, in core/edit/registry.ts, has the schema of its settings. */
export const editSchema = z
  .looseObject({
    id: z.string().min(1).describe('Unique, and the name that the list shows.'),
    kind: z.string().describe('The kind of edit, which decides its settings.'),
    enabled: z.boolean().default(true).describe('Whether it is applied.'),
    on: z
      .enum(['source', 'view'])
      .default('source')
      .describe('The footage before the warp, or the synthesised eye after its fill.'),
    range: frameRangeSchema.nullable().default(null).describe('The frames that it applies to; null for all.'),
    tracks: z
      .record(z.string(), trackSchema)
      .default({})
      .describe('Mattes and the like, under names that the kind knows.'),
    settings: z.record(z.string(), z.unknown()).default({}).describe('As its kind has them.'),
  })
  .meta({ title: 'Edit' })

export const projectSchema = z.looseObject({
  format: z.literal('stereoloom'),
  version: z.literal(PROJECT_VERSION),
  name: z.string().describe('Shown in the window and in reports.'),
  rate: rateSchema.nullable().default(null).describe("Frames a second. Null takes the picture track's own."),
  cameras: z.array(cameraSchema).min(1).describe('Uncalibrated ones are listed from left to right.'),
  view: viewSchema,
  method: z.string().describe('As `--method` takes it.'),
  methodOptions: z
    .record(z.string(), z.record(z.string(), z.unknown()))
    .default({})
    .describe('Options by method name; only what differs from the defaults.'),
  layout: z.string().default('sbs').describe('As `--layout` takes it.'),
  range: frameRangeSchema
    .nullable()
    .default(null)
    .describe('The in and out points, inclusive and counted from 0; null for all frames.'),
  markers: z.array(markerSchema).default([]).describe('Notes on the timeline.'),
  budget: budgetSchema.optional().describe('The screen, and the limits that the depth is held to.'),
  edits: z.array(editSchema).default([]).describe('The edit list, applied in this order.'),
  outlines: outlinesSchema
    .optional()
    .describe('What is done to depth and its outlines. Whatever is null or absent is judged from the depth track.'),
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

import { z } from 'zod'
import { frameRangeSchema } from '../../project'
import { defineRequest, frameSchema } from '../engine'
import { basisSchema } from './basis'

const score = z.number().nullable()

const regionScoresSchema = z.object({
  pixels: z.number(),
  flicker: score,
  truthFlicker: score,
  meanSquaredError: score,
  ssim: score,
  fValue: score,
  psnr: score,
})

const spotSchema = z
  .object({ x: frameSchema, y: frameSchema, width: z.int().positive(), height: z.int().positive(), weight: z.number() })
  .nullable()

const outlineScoreSchema = z
  .object({ pixels: z.number(), inView: z.number(), inSource: z.number(), ratio: z.number() })
  .nullable()

/** `FrameScores` of core/analysis/metrics. */
const frameScoresSchema = z.object({
  frame: frameSchema,
  whole: regionScoresSchema,
  holes: regionScoresSchema,
  holeShare: z.number(),
  flickerSpot: spotSchema,
  errorSpot: spotSchema,
  seenShare: score,
  confidence: score,
  doubtSpot: spotSchema,
  fray: outlineScoreSchema,
  sparkle: outlineScoreSchema,
  fraySpot: spotSchema,
  sparkleSpot: spotSchema,
  checkSpot: spotSchema,
})

const scoreInputSchema = z.object({ frame: frameSchema, method: z.string() })

/** `seconds` is the part of the method's work that no other frame's scores have counted. */
const timedScoresSchema = z.object({ scores: frameScoresSchema, seconds: z.number(), basis: basisSchema })

export const scoreRequest = defineRequest('score', scoreInputSchema, timedScoresSchema)

const reportInputSchema = z.object({
  range: frameRangeSchema,
  methods: z
    .array(z.object({ name: z.string(), frames: z.array(frameScoresSchema).min(1), seconds: z.number() }))
    .min(1),
})

/** By what follows the report's name in each file. */
export const reportTextsSchema = z.object({
  '.html': z.string(),
  '.json': z.string(),
  '.csv': z.string(),
  '-frames.csv': z.string(),
})

/** The page sends the scores that it holds, so that only the worst holes are filled again. */
export const reportRequest = defineRequest('report', reportInputSchema, reportTextsSchema)

export type ScoreInput = z.infer<typeof scoreInputSchema>
export type TimedScores = z.infer<typeof timedScoresSchema>
export type ReportInput = z.infer<typeof reportInputSchema>

// The scores as people read them: one list for tables, plots, CSV files and panels.
import type { Scores, Summary } from './scores'

export interface Measure {
  /** Its column in a CSV file. */
  readonly name: string
  readonly label: string
  readonly description: string
  readonly unit: string
  readonly digits: number
  /** Absent where neither is better in itself. */
  readonly better?: 'higher' | 'lower'
  readonly needsTruth: boolean
  readonly of: (scores: Scores | Summary) => number | null
}

const PSNR = { unit: 'dB', digits: 2, better: 'higher', needsTruth: true } as const
const SSIM = { unit: '', digits: 4, better: 'higher', needsTruth: true } as const
const CHANGE = { unit: '', digits: 2, needsTruth: true } as const
const OUTLINE = { unit: '', digits: 2, better: 'lower', needsTruth: false } as const
const SHARE = { unit: '%', digits: 1, needsTruth: false } as const

const percent = (share: number | null): number | null => (share === null ? null : 100 * share)

export const measures = {
  psnr: {
    ...PSNR,
    name: 'psnr_db',
    label: 'PSNR',
    description: 'Peak signal-to-noise ratio of the whole frame against the real camera',
    of: (scores: Scores | Summary): number | null => ('meanPsnr' in scores ? scores.meanPsnr : scores.whole.psnr),
  },
  ssim: {
    ...SSIM,
    name: 'ssim',
    label: 'SSIM',
    description: 'Structural similarity of the whole frame to the real camera',
    of: ({ whole }: Scores): number | null => whole.ssim,
  },
  wholeFlicker: {
    ...CHANGE,
    name: 'whole_t',
    label: 'Frame T',
    description: 'Mean change of the whole frame from the frame before',
    needsTruth: false,
    of: ({ whole }: Scores): number | null => whole.flicker,
  },
  wholeFValue: {
    ...CHANGE,
    name: 'whole_f',
    label: 'Frame F',
    description: "How far the whole frame's T is from the real camera's",
    better: 'lower',
    of: ({ whole }: Scores): number | null => whole.fValue,
  },
  holePsnr: {
    ...PSNR,
    name: 'hole_psnr_db',
    label: 'Hole PSNR',
    description: 'Peak signal-to-noise ratio of the holes against the real camera',
    of: ({ holes }: Scores): number | null => holes.psnr,
  },
  holeSsim: {
    ...SSIM,
    name: 'hole_ssim',
    label: 'Hole SSIM',
    description: 'Structural similarity of the holes to the real camera',
    of: ({ holes }: Scores): number | null => holes.ssim,
  },
  flicker: {
    ...CHANGE,
    name: 'hole_t',
    label: 'Flicker T',
    description: 'Mean change of the holes from the frame before, in 8-bit levels',
    needsTruth: false,
    of: ({ holes }: Scores): number | null => holes.flicker,
  },
  truthFlicker: {
    ...CHANGE,
    name: 'hole_t_truth',
    label: 'True T',
    description: "The real camera's T on the same pixels",
    of: ({ holes }: Scores): number | null => holes.truthFlicker,
  },
  fValue: {
    ...CHANGE,
    name: 'hole_f',
    label: 'F-value',
    description: "How far the holes' T is from the real camera's",
    better: 'lower',
    of: ({ holes }: Scores): number | null => holes.fValue,
  },
  holeShare: {
    ...SHARE,
    name: 'hole_percent',
    label: 'Holes',
    description: 'The share of the frame that had to be filled',
    of: ({ holeShare }: Scores): number | null => percent(holeShare),
  },
  seenShare: {
    ...SHARE,
    name: 'seen_percent',
    label: 'Seen',
    description: 'The share of the holes filled with real background from another frame',
    of: ({ seenShare }: Scores): number | null => percent(seenShare),
  },
  confidence: {
    ...SHARE,
    name: 'confidence_percent',
    label: 'Confidence',
    description: "The method's own confidence in its fill",
    of: ({ confidence }: Scores): number | null => percent(confidence),
  },
  fray: {
    ...OUTLINE,
    name: 'fray',
    label: 'Fray',
    description: "Pixels near outlines that stand out from their neighbours, over the source's",
    of: ({ fray }: Scores): number | null => fray?.ratio ?? null,
  },
  sparkle: {
    ...OUTLINE,
    name: 'sparkle',
    label: 'Sparkle',
    description: "Pixels near outlines that motion does not explain, over the source's",
    of: ({ sparkle }: Scores): number | null => sparkle?.ratio ?? null,
  },
} as const satisfies Record<string, Measure>

const NOT_MEASURED = '–'

export function valueText({ digits }: Pick<Measure, 'digits'>, value: number | null): string {
  return value === null ? NOT_MEASURED : value.toFixed(digits)
}

export function scoreText(measure: Measure, scores: Scores | null | undefined): string {
  const value = scores ? measure.of(scores) : null
  return value === null ? NOT_MEASURED : `${valueText(measure, value)} ${measure.unit}`.replace(' %', '%').trim()
}

export function headingOf({ label, unit }: Pick<Measure, 'label' | 'unit'>): string {
  return unit ? `${label} (${unit})` : label
}

/** Null where there is no contest: fewer than two values, all of them equal, or no better side. */
export function bestOf(better: Measure['better'], values: readonly (number | null)[]): number | null {
  const known = values.filter((value: number | null): value is number => value !== null)
  if (!better || new Set(known).size < 2) return null
  return better === 'higher' ? Math.max(...known) : Math.min(...known)
}

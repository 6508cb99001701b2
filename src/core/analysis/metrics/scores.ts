// Scores as plain data, and how they pool over frames. This file needs no kernels, so a page can import it.

export interface Rectangle {
  readonly x: number
  readonly y: number
  readonly width: number
  readonly height: number
}

export interface Spot extends Rectangle {
  /** The sum of what made it stand out, for ranking spots of one kind. */
  readonly weight: number
}

/** In 8-bit levels. A score is null where it cannot be measured: no pixels, no truth, or no frame before in the shot. */
export interface RegionScores {
  readonly pixels: number
  /** T of Choi, Ham and Sohn (2013), Eq. 17: the mean distance in RGB from the frame before. */
  readonly flicker: number | null
  /** T of the truth, on the same pixels. */
  readonly truthFlicker: number | null
  /** Eq. 18: how far T is from the truth's. */
  readonly fValue: number | null
  readonly meanSquaredError: number | null
  /** In decibels, over red, green and blue; at most `PSNR_CEILING`. */
  readonly psnr: number | null
  readonly ssim: number | null
}

/** How many pixels near depth outlines have a blemish of one kind. */
export interface OutlineScore {
  /** Near the view's outlines, with a blemish or not. */
  readonly pixels: number
  readonly inView: number
  readonly inSource: number
  /** 1 is as clean as the source. */
  readonly ratio: number
}

export interface Scores {
  readonly whole: RegionScores
  /** The paper's T and F are these. */
  readonly holes: RegionScores
  /** Of the frame, from 0 to 1. */
  readonly holeShare: number
  /** Of the holes: real background from another frame. The rest was invented. */
  readonly seenShare: number | null
  /** The method's own, over the holes, from 0 to 1. */
  readonly confidence: number | null
  /** Pixels that stand out from their neighbours. Null without depth, or where it has no outline. */
  readonly fray: OutlineScore | null
  /** Pixels that the motion from the frame before does not explain. Null also without that frame. */
  readonly sparkle: OutlineScore | null
}

export interface FrameScores extends Scores {
  readonly frame: number
  /** Where the holes change most; given a truth, most beyond its own change. */
  readonly flickerSpot: Spot | null
  /** Where the holes are farthest from the truth. */
  readonly errorSpot: Spot | null
  /** Where the holes are largest and least certain. */
  readonly doubtSpot: Spot | null
  /** Where the view frays, and where it sparkles, most beyond the source. */
  readonly fraySpot: Spot | null
  readonly sparkleSpot: Spot | null
  /** Where those two and the doubt together are most likely to be seen. */
  readonly checkSpot: Spot | null
}

export interface Summary extends Scores {
  readonly frameCount: number
  readonly framesWithTruth: number
  /** The mean of the whole frames' PSNR, which papers report. `whole.psnr` is that of the mean error. */
  readonly meanPsnr: number | null
}

/** Stands for identical pictures, because neither JSON nor a plot can hold infinity. */
export const PSNR_CEILING = 100

export function regionScores(measured: Omit<RegionScores, 'fValue' | 'psnr'>): RegionScores {
  const { flicker, truthFlicker, meanSquaredError } = measured
  return {
    ...measured,
    fValue: flicker === null || truthFlicker === null ? null : Math.abs(flicker - truthFlicker),
    psnr: meanSquaredError === null ? null : Math.min(10 * Math.log10(255 ** 2 / meanSquaredError), PSNR_CEILING),
  }
}

/** A share of the pixels that is added to both counts, so that a spotless source does not make a few specks a disaster. */
const BLEMISH_FLOOR = 0.002

export function outlineScore({ pixels, inView, inSource }: Omit<OutlineScore, 'ratio'>): OutlineScore {
  const floor = BLEMISH_FLOOR * pixels
  return { pixels, inView, inSource, ratio: (inView + floor) / (inSource + floor) }
}

function poolOutlines(scores: readonly (OutlineScore | null)[]): OutlineScore | null {
  const known = scores.filter((score) => score !== null)
  const total = (count: keyof OutlineScore): number => known.reduce((sum, score) => sum + score[count], 0)
  if (known.length === 0) return null
  return outlineScore({ pixels: total('pixels'), inView: total('inView'), inSource: total('inSource') })
}

function weightedMean<Item>(
  items: readonly Item[],
  valueOf: (item: Item) => number | null,
  weightOf: (item: Item) => number,
): number | null {
  let [sum, total] = [0, 0]
  for (const item of items) {
    const value = valueOf(item)
    if (value === null) continue
    sum += value * weightOf(item)
    total += weightOf(item)
  }
  return total > 0 ? sum / total : null
}

function pool(regions: readonly RegionScores[]): RegionScores {
  const mean = (score: keyof RegionScores, over: readonly RegionScores[] = regions): number | null =>
    weightedMean(
      over,
      (region: RegionScores): number | null => region[score],
      ({ pixels }: RegionScores): number => pixels,
    )
  // Where the truth ends early, T is compared with the truth's over the frames that have both.
  const paired = regions.filter(({ truthFlicker }: RegionScores): boolean => truthFlicker !== null)
  const pooled = regionScores({
    pixels: regions.reduce((sum: number, { pixels }: RegionScores): number => sum + pixels, 0),
    flicker: mean('flicker', paired),
    truthFlicker: mean('truthFlicker'),
    meanSquaredError: mean('meanSquaredError'),
    ssim: mean('ssim'),
  })
  return { ...pooled, flicker: mean('flicker') }
}

/** Every pixel counts once, so a frame with large holes weighs more in the holes' scores. */
export function summarise(frames: readonly FrameScores[]): Summary {
  const whole = pool(frames.map((scores: Scores): RegionScores => scores.whole))
  const holes = pool(frames.map((scores: Scores): RegionScores => scores.holes))
  const overHoles = (score: 'seenShare' | 'confidence'): number | null =>
    weightedMean(
      frames,
      (scores: Scores): number | null => scores[score],
      (scores: Scores): number => scores.holes.pixels,
    )
  return {
    frameCount: frames.length,
    framesWithTruth: frames.filter((scores: Scores): boolean => scores.whole.psnr !== null).length,
    meanPsnr: weightedMean(
      frames,
      (scores: Scores): number | null => scores.whole.psnr,
      (): number => 1,
    ),
    whole,
    holes,
    holeShare: holes.pixels / (whole.pixels || 1),
    seenShare: overHoles('seenShare'),
    confidence: overHoles('confidence'),
    fray: poolOutlines(frames.map(({ fray }) => fray)),
    sparkle: poolOutlines(frames.map(({ sparkle }) => sparkle)),
  }
}

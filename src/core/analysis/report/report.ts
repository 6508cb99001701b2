// A comparison of methods as plain data.
import type { FrameRange } from '../../../contract/project'
import type { FrameScores, Rectangle, Summary } from '../metrics/scores'
import type { Size } from '../../base/picture/plane'

export interface MeasuredMethod {
  readonly name: string
  /** In ascending order. */
  readonly frames: readonly FrameScores[]
  /** Computing time of the fill, summed over threads. Decoding, warping and scoring are left out. */
  readonly seconds: number
}

/** The first frame's flicker needs the frame before it filled too. */
export function secondsPerFrame({ frames, seconds }: MeasuredMethod): number {
  return seconds / (frames.length + Math.min(frames[0].frame, 1))
}

export interface Place {
  readonly frame: number
  readonly region: Rectangle
}

export interface MethodResult extends Omit<MeasuredMethod, 'seconds'> {
  readonly label: string
  readonly options: Readonly<Record<string, unknown>>
  readonly secondsPerFrame: number
  readonly summary: Summary
  /** As the window flags them, the worst first. */
  readonly toCheck: readonly Place[]
  /** Of the flicker T, in order of time. */
  readonly spikes: readonly Place[]
}

/** A place where a method does badly. */
export interface WorstHole extends Place {
  /** The names of the methods for which it is among the worst. */
  readonly worstFor: readonly string[]
}

/** What report.json holds. */
export interface Comparison extends Size {
  readonly format: 'stereoloom-comparison'
  readonly version: 1
  /** The program and its version. */
  readonly madeBy: string
  readonly name: string
  readonly from: string
  readonly to: string
  /** The file name of the real view, if there is one. */
  readonly truth: string | null
  readonly range: FrameRange
  /** Sentences on whatever besides the methods shapes the scores. */
  readonly notes: readonly string[]
  readonly methods: readonly MethodResult[]
  readonly worstHoles: readonly WorstHole[]
}

export interface Crop {
  readonly label: string
  readonly pngBase64: string
}

export interface Report {
  readonly comparison: Comparison
  /** For each of the worst holes: the unfilled view, each method, and the truth. */
  readonly crops: readonly (readonly Crop[])[]
}

/** They read on a dark and on a white ground. */
const LINE_COLOURS = [
  '#4aa3ff',
  '#f08c3a',
  '#45b97c',
  '#e0609c',
  '#a585f0',
  '#c9ac2c',
  '#2fb8c6',
  '#e2574f',
  '#8fb23c',
  '#b98b6e',
]

export function lineColour(index: number): string {
  return LINE_COLOURS[index % LINE_COLOURS.length]
}

export const TRUTH_COLOUR = '#9a9a9a'

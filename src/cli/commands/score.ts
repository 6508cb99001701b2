import type { Command } from 'commander'
import type { FrameRange } from '../../contract/project'
import { measures, valueText, type Measure } from '../../core/analysis/metrics/measures'
import { summarise, type FrameScores, type Summary } from '../../core/analysis/metrics/scores'
import type { Size } from '../../core/base/picture/plane'
import { markdownTable } from '../../core/analysis/report/table'
import { looseTrack } from '../../engine/import/loose-track'
import { scoreTracks } from '../../engine/report/score-tracks'
import { parseFrames, parseSize, parseWhole } from '../input-parsers'
import { printJson } from '../print'
import { withProgress, type Hooks } from '../with-progress'

interface ScoreOptions {
  readonly truth: string
  readonly holes?: string
  readonly frames?: FrameRange
  readonly truthStart?: number
  readonly size?: Size
  readonly json?: boolean
}

export function registerScore(program: Command): void {
  program
    .command('score')
    .description(
      'measure a synthesised view against the real one: PSNR, SSIM, flicker (T), and how far that is from the real one (F)',
    )
    .argument('<view>', 'a picture track that holds the synthesised view alone')
    .requiredOption('--truth <view>', "the real camera's track")
    .option('--holes <mask>', 'a track that is white in the holes, to score them too')
    .option('--frames <A-B>', "the view's first and last frame, counted from 0", parseFrames)
    .option('--truth-start <n>', "the truth's frame that matches the view's first (default: 0)", parseWhole)
    .option('--size <WxH>', 'the size of raw .yuv tracks', parseSize)
    .option('--json', "print the summary and every frame's scores as JSON")
    .action(score)
}

async function score(view: string, { truth, holes, frames, truthStart, size, json }: ScoreOptions): Promise<void> {
  const tracks = {
    view: looseTrack(view, size),
    truth: looseTrack(truth, size),
    holes: holes === undefined ? undefined : looseTrack(holes, size),
    frames,
    truthStart,
  }
  const scores = await withProgress((hooks: Hooks): Promise<FrameScores[]> => scoreTracks(tracks, hooks))
  const summary = summarise(scores)
  if (json) printJson({ summary, frames: scores })
  else process.stdout.write(summaryText(summary, holes !== undefined))
}

function summaryText(summary: Summary, hasHoles: boolean): string {
  const { psnr, ssim, wholeFlicker, wholeFValue, holePsnr, holeSsim, flicker, fValue } = measures
  const row = (region: string, ...shown: Measure[]): string[] => [
    region,
    ...shown.map((measure: Measure): string => valueText(measure, measure.of(summary))),
  ]
  return markdownTable([
    ['Region', 'PSNR (dB)', 'SSIM', 'T', 'F'],
    row('Whole frame', psnr, ssim, wholeFlicker, wholeFValue),
    ...(hasHoles ? [row('Holes', holePsnr, holeSsim, flicker, fValue)] : []),
  ])
}

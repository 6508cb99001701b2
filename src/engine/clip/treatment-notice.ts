import type { DepthTreatment } from '../../core/base/picture/depth-treatment'

const counted = (count: number, unit: string): string => `${count} ${unit}${count === 1 ? '' : 's'}`

/** One sentence if a track was judged to be estimated, and none for exact depth. */
export function treatmentNotice(treatment: DepthTreatment, frameCount: number): string[] {
  const { isEstimated, grow, softness, smoothing, steadiness } = treatment
  if (!isEstimated) return []
  const steps = [
    grow > 0 && `the foreground grows by ${counted(grow, 'pixel')}`,
    softness > 0 && `outlines fade over ${counted(softness, 'pixel')}`,
    smoothing > 0 && `depth is smoothed over ${counted(smoothing, 'pixel')}`,
    steadiness > 0 && frameCount > 1 && `depth is steadied over ${counted(steadiness, 'frame')} each way`,
  ].filter((step) => step !== false)
  const done =
    steps.length > 0 ? `so ${new Intl.ListFormat('en-GB').format(steps)}` : 'but every control of outlines is at 0'
  return [`The depth track looks estimated, ${done}.`]
}

// Wexler, Shechtman and Irani, "Space-time completion of video", 2007.
// The paper solves a whole clip at once. To allow seeking, we solve overlapping windows and dissolve between them.
import { frameOfPlace, indexOfPlace } from '../../../vision/patches/patch-match'
import type { Size } from '../../../base/picture/plane'
import { framesOf, withinShot } from '../../../graph/shots/cut-stage'
import { defineStage, type Gathering, type Stage, type StageCall } from '../../../graph/stage'
import { PixelState, type FilledView, type WarpedView } from '../../../base/picture/view'
import { warpStage } from '../../../warp/warp-stage'
import { createCanvas, inventedConfidence, setOrigin } from '../../canvas'
import { extendBackground } from '../extend'
import type { Filler } from '../filler'
import { completeWindow, type HoleFill } from './complete-window'
import { wexlerOptions, type WexlerOptions } from './options'

/** The window starts at the stage's frame. */
interface Window {
  readonly options: WexlerOptions
  readonly last: number
}

interface WindowFill {
  /** Undefined if the window had nothing to copy from. */
  readonly fill: HoleFill | undefined
  /** The window's first frame less the frame being filled. */
  readonly firstOffset: number
}

interface Overlap {
  readonly view: WarpedView
  readonly own: WindowFill
  readonly other: WindowFill
  /** The other window's part in the colour. */
  readonly share: number
}

/** A window is a segment and a margin each side. Larger pictures get shorter ones, to stay within memory. */
function timingOf({ width, height }: Size): { segment: number; margin: number } {
  if (width * height > 2_500_000) return { segment: 2, margin: 1 }
  return { segment: width * height > 1_200_000 ? 4 : 8, margin: 2 }
}

const windowStage: Stage<Window, HoleFill[]> = defineStage({
  name: 'wexler.window',
  gather: ({ frame, parameters: { last }, get }: Gathering<Window>): Promise<WarpedView[]> =>
    Promise.all(
      framesOf({ first: frame, last }).map((at: number): Promise<WarpedView> => get(warpStage, at, null, at)),
    ),
  compute: (views: WarpedView[], { parameters }: StageCall<Window>): HoleFill[] =>
    completeWindow(views, parameters.options),
})

async function gatherWindows(gathering: Gathering<WexlerOptions>): Promise<Overlap> {
  const { frame, scene, parameters: options, get } = gathering
  const { segment, margin } = timingOf(scene)
  const windowFrom = async (start: number): Promise<WindowFill> => {
    const span = { first: start - margin, last: start + segment + margin - 1 }
    const { first, last } = await withinShot(gathering, span, segment + 2 * margin)
    const fills = await get(windowStage, first, { options, last }, last)
    return { fill: fills.at(frame - first), firstOffset: first - frame }
  }
  const start = frame - (frame % segment)
  const [fromStart, toEnd] = [frame - start, start + segment - 1 - frame]
  const neighbour = fromStart <= toEnd ? start - segment : start + segment
  const overlap = neighbour < 0 || neighbour >= scene.frameCount ? 0 : Math.max(margin - Math.min(fromStart, toEnd), 0)
  const [view, own, other] = await Promise.all([
    get(warpStage, frame, null),
    windowFrom(start),
    windowFrom(overlap > 0 ? neighbour : start),
  ])
  return { view, own, other, share: overlap / (2 * margin + 1) }
}

function paintWindows({ view, own: { fill, firstOffset }, other, share }: Overlap): FilledView {
  const canvas = createCanvas(view)
  if (!fill) {
    extendBackground(canvas)
    return canvas
  }
  const { width, data } = canvas.picture
  const [colours, otherColours] = [fill.colours.data, (other.fill ?? fill).colours.data]
  for (const [hole, index] of fill.pixels.entries()) {
    for (let channel = 0, at = hole * 4; channel < 3; channel++, at++)
      data[index * 4 + channel] = Math.round(colours[at] + share * (otherColours[at] - colours[at]))
    canvas.disparity.data[index] = fill.disparities[hole]
    canvas.state.data[index] = PixelState.Invented
    const from = indexOfPlace(fill.winners[hole])
    const frameOffset = firstOffset + frameOfPlace(fill.winners[hole])
    setOrigin(canvas, index, from % width, Math.floor(from / width), frameOffset, inventedConfidence(fill.insets[hole]))
  }
  return canvas
}

export const wexler: Filler<WexlerOptions> = {
  name: 'wexler',
  label: 'Wexler',
  summary: 'Wexler, Shechtman and Irani 2007: space-time patches vote on every pixel, coarse to fine, blind to depth.',
  options: wexlerOptions,
  stage: defineStage({ name: 'wexler', gather: gatherWindows, compute: paintWindows }),
}

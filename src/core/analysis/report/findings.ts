// What the window's timeline points to, for a report.
import { measures } from '../metrics/measures'
import type { FrameScores } from '../metrics/scores'
import { LEAST_FLICKER_SPIKE, framesToCheck, spikesOf } from '../metrics/standouts'
import type { MethodResult, Place } from './report'

type Findings = Pick<MethodResult, 'toCheck' | 'spikes'>

function placesOf(frames: readonly FrameScores[], kind: 'checkSpot' | 'flickerSpot'): Place[] {
  return frames.flatMap(({ frame, [kind]: spot }: FrameScores): Place[] =>
    spot ? [{ frame, region: { x: spot.x, y: spot.y, width: spot.width, height: spot.height } }] : [],
  )
}

export function findingsIn(frames: readonly FrameScores[]): Findings {
  return {
    toCheck: placesOf(framesToCheck(frames), 'checkSpot'),
    spikes: placesOf(spikesOf(frames, measures.flicker, LEAST_FLICKER_SPIKE), 'flickerSpot'),
  }
}

const MOST_LISTED = 10

function placeText({ frame, region: { x, y, width, height } }: Place): string {
  return `frame ${frame} at ${x + (width >> 1)},${y + (height >> 1)}`
}

/** A sentence for each kind that was found, with the middle of each place. */
export function findingsText({ name, toCheck, spikes }: Findings & Pick<MethodResult, 'name'>): string[] {
  const sentence = (verb: string, places: readonly Place[]): string[] => {
    const more = places.length > MOST_LISTED ? `, and ${places.length - MOST_LISTED} more` : ''
    return places.length > 0
      ? [`${name} ${verb} in ${places.slice(0, MOST_LISTED).map(placeText).join('; ')}${more}.`]
      : []
  }
  return [...sentence('needs a look', toCheck), ...sentence('flickers', spikes)]
}

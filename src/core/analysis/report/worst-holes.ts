import type { FrameScores, Spot } from '../metrics/scores'
import type { MeasuredMethod, Place, WorstHole } from './report'

const HOLES_A_METHOD = 3
/** Each costs a frame of every method. Every method's very worst is shown even so. */
const MOST_HOLES = 6
/** A place this few frames away is the same hole. */
const SAME_HOLE_FRAMES = 12

function isSameHole({ frame, region: a }: Place, { frame: other, region: b }: Place): boolean {
  const overlaps = Math.abs(a.x - b.x) < a.width / 2 && Math.abs(a.y - b.y) < a.height / 2
  return overlaps && Math.abs(frame - other) <= SAME_HOLE_FRAMES
}

/** By error against the truth; without one by flicker, and in a still by the method's own doubt. */
function rankedPlaces({ frames }: MeasuredMethod): Place[] {
  for (const kind of ['errorSpot', 'flickerSpot', 'doubtSpot'] as const) {
    const spots = frames
      .flatMap(({ frame, [kind]: spot }: FrameScores): (Spot & { frame: number })[] =>
        spot ? [{ ...spot, frame }] : [],
      )
      .sort((a: Spot, b: Spot): number => b.weight - a.weight)
    const places: Place[] = []
    for (const { frame, x, y, width, height } of spots) {
      const place = { frame, region: { x, y, width, height } }
      if (!places.some((kept: Place): boolean => isSameHole(kept, place))) places.push(place)
      if (places.length === HOLES_A_METHOD) break
    }
    if (places.length > 0) return places
  }
  return []
}

export function worstHoles(methods: readonly MeasuredMethod[]): WorstHole[] {
  const ranked = methods.map(rankedPlaces)
  const holes: (Place & { worstFor: string[] })[] = []
  for (let rank = 0; rank < HOLES_A_METHOD; rank++) {
    for (const [index, { name }] of methods.entries()) {
      const place = ranked[index].at(rank)
      if (!place) continue
      const same = holes.find((hole: Place): boolean => isSameHole(hole, place))
      if (same && !same.worstFor.includes(name)) same.worstFor.push(name)
      if (!same && (rank === 0 || holes.length < MOST_HOLES)) holes.push({ ...place, worstFor: [name] })
    }
  }
  return holes
}

// Finds the edges and lines that run into a hole, and follows each back through the known picture to learn its course.
import type { BytePlane } from '../../base/picture/plane'
import type { WarpedView } from '../../base/picture/view'
import { LeastSquares } from '../../base/solver/least-squares'
import { contrastOf, HALF_SECTION, misfitOf, moved, readSection, SAMPLE, type Pose } from './cross-section'
import { seedsRound } from './seeds'

/** In pictures wider than this, the samples and all the lengths below are spaced more than a pixel apart. */
const PLAIN_WIDTH = 1280
const SEED_INSET = 3
/** No other edge starts this close to one that was found. */
const CLEARANCE = 2
const STRIDE = 2
/** Steps: taken to get clear of the hole, that make an edge, that are followed, and whose colours are averaged. */
const [CLEARING_STEPS, LEAST_STEPS, MOST_STEPS, AVERAGED_STEPS] = [5, 5, 48, 4]
/** An edge ends where its cross-section changes by this share of its contrast. */
const LARGEST_MISFIT = 0.25
/** The share of each step's cross-section in the one that is looked for next. */
const ADAPTATION = 0.3
/** In the arc's fit, a point's weight falls to 1/e over this many steps from the hole. */
const FIT_STEPS = 10
/** Keeps a short course from bending. */
const STIFFNESS = 1000
/** Shorter edges may be part of a texture. */
const SHORTEST_STRUCTURE = 20

/** An edge where it meets a hole, pointing into it. */
export interface Edge extends Pose {
  /** Radians a pixel. */
  readonly curvature: number
  /** The places that it was followed through, away from the hole, and their length in pixels. */
  readonly course: readonly Pose[]
  readonly length: number
  /** Its samples from one side to the other, `spacing` pixels apart. */
  readonly section: Float32Array
  readonly spacing: number
}

/** `holes` lists the hole pixels that edges are wanted for. */
export function traceEdges(view: WarpedView, holes: Int32Array): Edge[] {
  const { width } = view.picture
  const spacing = Math.max(1, width / PLAIN_WIDTH)
  const edges: Edge[] = []
  const tried = new Set<number>()
  for (const seed of seedsRound(view, holes, Math.round(SEED_INSET * spacing))) {
    if (tried.has(seed.y * width + seed.x)) continue
    const edge = follow(view, seed, spacing)
    if (edge) edges.push(edge)
    const reach = Math.round((edge ? CLEARANCE : 1) * spacing)
    for (let y = seed.y - reach; y <= seed.y + reach; y++)
      for (let x = seed.x - reach; x <= seed.x + reach; x++) tried.add(y * width + x)
  }
  return edges
}

/** Zeroes the measure of texture along the long edges, which are continued as lines and must not be repeated. */
export function eraseEdges({ width, height, data }: BytePlane, edges: readonly Edge[]): void {
  for (const { course, length, spacing } of edges) {
    if (length < SHORTEST_STRUCTURE * spacing) continue
    const reach = Math.round((HALF_SECTION - 1) * spacing)
    for (const place of course) {
      const [x, y] = [Math.round(place.x), Math.round(place.y)]
      for (let row = Math.max(y - reach, 0); row <= Math.min(y + reach, height - 1); row++)
        data.fill(0, row * width + Math.max(x - reach, 0), row * width + Math.min(x + reach + 1, width))
    }
  }
}

/** The cross-section that is looked for, and what was found with one more sample each side. */
const expected = new Float32Array((2 * HALF_SECTION + 1) * SAMPLE)
const found = new Float32Array(expected.length + 2 * SAMPLE)

/** Steps back from the hole for as long as the cross-section stays alike. */
function follow(view: WarpedView, seed: Pose, spacing: number): Edge | undefined {
  const stride = STRIDE * spacing
  let pose = seed
  for (let step = 0; !readSection(view, pose, spacing, found); step++) {
    if (step === CLEARING_STEPS) return undefined
    pose = moved(pose, -stride, 0)
  }
  for (let at = 0; at < expected.length; at++) expected[at] = found[at + SAMPLE]
  const section = expected.slice()
  const course = [pose]
  while (course.length < MOST_STEPS) {
    pose = moved(pose, -stride, 0)
    const shift = readSection(view, pose, spacing, found) ? shiftOfSection() : undefined
    if (shift === undefined) break
    pose = moved(pose, 0, shift * spacing)
    if (course.length > 1) pose = facing(pose, course[Math.max(course.length - 4, 0)])
    course.push(pose)
    for (let at = 0; at < expected.length; at++) {
      const own = found[at + SAMPLE]
      const value = own + Math.abs(shift) * (found[shift < 0 ? at : at + 2 * SAMPLE] - own)
      expected[at] += ADAPTATION * (value - expected[at])
      if (course.length <= AVERAGED_STEPS && at % SAMPLE < 3) section[at] += (value - section[at]) / course.length
    }
  }
  if (course.length < LEAST_STEPS) return undefined
  return { ...fitArc(course, stride), course, length: course.length * stride, section, spacing }
}

/** Where the expected section lies in the found one, from -1 to 1, if it is there at all. */
function shiftOfSection(): number | undefined {
  const before = misfitOf(expected, found, 0)
  const here = misfitOf(expected, found, 1)
  const after = misfitOf(expected, found, 2)
  const bend = before + after - 2 * here
  if (bend <= 0) return undefined
  const shift = Math.min(Math.max((before - after) / (2 * bend), -1), 1)
  const least = here + (shift * (after - before + shift * bend)) / 2
  return least > LARGEST_MISFIT * contrastOf(expected) ? undefined : shift
}

function facing({ x, y }: Pose, target: Pose): Pose {
  const chord = Math.sqrt((target.x - x) ** 2 + (target.y - y) ** 2)
  return { x, y, alongX: (target.x - x) / chord, alongY: (target.y - y) / chord }
}

/** A circle through the course, truest at its start. */
function fitArc(course: readonly Pose[], stride: number): Pose & Pick<Edge, 'curvature'> {
  const axis = { ...course[Math.min(6, course.length - 1)], x: course[0].x, y: course[0].y }
  const circle = new LeastSquares([0, 0, STIFFNESS])
  for (const { x, y } of course) {
    const along = ((x - axis.x) * axis.alongX + (y - axis.y) * axis.alongY) / stride
    const across = ((y - axis.y) * axis.alongX - (x - axis.x) * axis.alongY) / stride
    circle.add([1, along, along * along + across * across], across, Math.exp(-Math.hypot(along, across) / FIT_STEPS))
  }
  const [offset, slope, bend] = circle.solve()
  const start = moved(axis, 0, offset * stride)
  return { ...facing(start, moved(start, 1, slope)), curvature: (2 * bend) / stride / Math.hypot(1, slope) }
}

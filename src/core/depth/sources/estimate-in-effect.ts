// Which camera's depth is estimated, and from what. The window reads this too, so it imports no source.
import type { Camera, Estimate, Project } from '../../../contract/project'
import { otherEyeOf } from '../input/input-layout'

/** What a pair without depth gets. */
const PAIR_SOURCE = 'stereo'

export function estimateInEffect(cameras: readonly Camera[], camera: Camera): Estimate | undefined {
  if (camera.estimate) return camera.estimate
  return !camera.depth && otherEyeOf(cameras, camera) ? { source: PAIR_SOURCE, options: {} } : undefined
}

/** The next filmed camera of the list, or for the last one the camera before it. */
export function partnerOf(cameras: readonly Camera[], camera: Camera): Camera | undefined {
  const filmed = cameras.filter(({ picture }: Camera): boolean => picture !== undefined)
  const place = filmed.indexOf(camera)
  return filmed[place + 1] ?? filmed[place - 1]
}

/** Changes the project. Another source starts from its defaults; the data of the one before stays, in case it returns. */
export function chooseDepthSource({ cameras, view }: Project, source: string): Estimate {
  const camera = cameras.find(({ name }: Camera): boolean => name === view.from[0])!
  if (camera.estimate?.source !== source) camera.estimate = { ...camera.estimate, source, options: {} }
  return camera.estimate
}

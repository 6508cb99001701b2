// A scene of the Middlebury stereo sets: view0 to view6 in 2005 and 2006, im0 and im1 in 2014.
import { basename } from 'node:path'
import type { Camera, Target } from '../../../contract/project'
import { probeTrack } from '../../media/probe-track'
import { newProject } from '../../project/new-project'
import { findIgnoringCase, pathsMatching } from '../folders'
import type { Imported, Importer } from '../importer'

/** Disparity is measured between these. */
const [LEFT_VIEW, RIGHT_VIEW] = [1, 5]
const SIZES = [
  { name: 'full', narrowest: 1000, divisor: 1 },
  { name: 'half', narrowest: 550, divisor: 2 },
  { name: 'third', narrowest: 0, divisor: 3 },
]

const fileIn = (folder: string, pattern: string): string | undefined =>
  pathsMatching(folder, new RegExp(`^${pattern}$`, 'i'))[0]

/** The complete archives keep the views under each lighting and exposure. */
function viewIn(folder: string, view: number): string | undefined {
  return fileIn(folder, `view${view}\\.(png|ppm)`) ?? findIgnoringCase(folder, ['Illum1', 'Exp1', `view${view}.png`])
}

const isOlderSet = (folder: string): boolean => Boolean(viewIn(folder, LEFT_VIEW) && viewIn(folder, RIGHT_VIEW))

export const middleburyImporter: Importer = {
  format: 'Middlebury scene',
  recognises: ([path, ...others]: readonly string[]): boolean =>
    others.length === 0 &&
    // A sequence has more numbers than these.
    ((isOlderSet(path) && !viewIn(path, 7)) ||
      Boolean(fileIn(path, 'im0\\.png') && fileIn(path, 'im1\\.png') && !fileIn(path, 'im2\\.png'))),
  read: async ([folder]: readonly string[]): Promise<Imported> =>
    isOlderSet(folder) ? olderScene(folder) : scene2014(folder),
}

async function olderScene(folder: string): Promise<Imported> {
  const disparityOf = (view: number): string | undefined => fileIn(folder, `disp${view}\\.(png|pgm)`)
  const hasDisparity = Boolean(disparityOf(LEFT_VIEW) ?? disparityOf(RIGHT_VIEW))
  const held = [0, 1, 2, 3, 4, 5, 6].filter((view: number): boolean => viewIn(folder, view) !== undefined)
  // Uncalibrated cameras stand one step apart, so the step is the largest that meets every view.
  const step = [4, 2, 1].find(
    (each: number): boolean => !hasDisparity || held.every((view: number): boolean => (view - LEFT_VIEW) % each === 0),
  )!
  const [first, last] = hasDisparity ? [held[0], held.at(-1)!] : [LEFT_VIEW, RIGHT_VIEW]
  const { width } = await probeTrack({ path: viewIn(folder, LEFT_VIEW)! })
  const size = SIZES.find(({ narrowest }: (typeof SIZES)[0]): boolean => width > narrowest)!
  const steps = (RIGHT_VIEW - LEFT_VIEW) / step
  const cameras: Camera[] = []
  for (let view = first; view <= last; view += step) {
    cameras.push(cameraOf(`view${view}`, viewIn(folder, view), disparityOf(view), size.divisor * steps))
  }
  const note =
    `The scene is at ${size.name} size, going by its width: from view1 to view5 a pixel moves by the stored value / ${size.divisor}` +
    `${steps > 1 ? `, which is ${steps} steps from one camera to the next` : ''}.`
  const [from, to] = disparityOf(LEFT_VIEW) || !hasDisparity ? ['view1', 'view5'] : ['view5', 'view1']
  return sceneOf(folder, cameras, from, { kind: 'camera', name: to }, hasDisparity ? [note] : [])
}

function scene2014(folder: string): Imported {
  const cameras = [0, 1].map((eye: number): Camera =>
    cameraOf(`im${eye}`, fileIn(folder, `im${eye}\\.png`), fileIn(folder, `disp${eye}(GT)?\\.pfm`), 1),
  )
  const from = cameras[!cameras[0].depth && cameras[1].depth ? 1 : 0].name
  return sceneOf(folder, cameras, from, { kind: 'other-eye' }, ['The pair is rectified, so calib.txt is not needed.'])
}

function cameraOf(name: string, picture: string | undefined, disparity: string | undefined, scale: number): Camera {
  return {
    name,
    ...(picture && { picture: { path: picture } }),
    ...(disparity && { depth: { track: { path: disparity }, encoding: { kind: 'disparity', scale } } }),
  }
}

function sceneOf(folder: string, cameras: Camera[], from: string, to: Target, assumptions: string[]): Imported {
  return { project: newProject({ name: basename(folder), cameras, from, to }), assumptions }
}

// How one track holds two eyes, or a picture and its depth, and the cameras that follow from it.
import type { Camera, Half, Project, Track } from '../../../contract/project'
import { InputError } from '../../base/input-error'

export const INPUT_LAYOUTS = {
  mono: 'One eye',
  sbs: 'Side by side',
  'half-sbs': 'Side by side, half width',
  tb: 'Top and bottom',
  'half-tb': 'Top and bottom, half height',
  rgbd: 'RGB-D: picture and depth',
  'half-rgbd': 'RGB-D, half width',
} as const

export type InputLayout = keyof typeof INPUT_LAYOUTS

/** The left eye comes first in the frame. */
export function camerasOfLayout({ half: _, ...whole }: Track, layout: InputLayout): Camera[] {
  if (layout === 'mono') return [{ name: 'left', picture: whole }]
  const sides: Half['side'][] = layout.endsWith('tb') ? ['top', 'bottom'] : ['left', 'right']
  const [first, second] = sides.map((side: Half['side']): Track => ({
    ...whole,
    half: { side, squeezed: layout.startsWith('half') },
  }))
  if (!layout.endsWith('rgbd')) return pairOf(first, second)
  return [{ name: 'left', picture: first, depth: { track: second, encoding: { kind: 'relative', invert: false } } }]
}

export function pairOf(left: Track, right: Track): Camera[] {
  return [
    { name: 'left', picture: left },
    { name: 'right', picture: right },
  ]
}

/** The other camera of a project that has exactly two, both with a picture. */
export function otherEyeOf(cameras: readonly Camera[], eye: Camera): Camera | undefined {
  const isPair = cameras.length === 2 && cameras.every(({ picture }: Camera): boolean => picture !== undefined)
  return isPair ? cameras[1 - cameras.indexOf(eye)] : undefined
}

/** Undefined unless every picture comes from the frames of one track. */
export function inputLayoutOf(cameras: readonly Camera[]): InputLayout | undefined {
  const [{ picture, calibration }, second, third] = cameras
  if (!picture || calibration || third || (second && (second.picture?.path !== picture.path || !picture.half))) return
  if (!picture.half) return 'mono'
  const { side, squeezed } = picture.half
  const full = !second ? 'rgbd' : side === 'top' || side === 'bottom' ? 'tb' : 'sbs'
  return squeezed ? `half-${full}` : full
}

/** Whether the second half of the frame is the left eye. */
export function isRightEyeFirst([{ picture }]: readonly Camera[]): boolean {
  return picture?.half?.side === 'right' || picture?.half?.side === 'bottom'
}

/**
 * The same track, read in another layout. The order of the eyes and depth from other files are kept, and so is an
 * estimate while the number of eyes is.
 */
export function withInputLayout(project: Project, layout: InputLayout): Project {
  const { cameras: before, view } = project
  if (!inputLayoutOf(before)) {
    throw new InputError('--input-layout applies only to a single picture track, not to separate eyes or a data set.')
  }
  const laidOut = camerasOfLayout(before[0].picture!, layout)
  const keepsEyes = laidOut.length === before.length
  const cameras = laidOut.map((camera: Camera, eye: number): Camera => {
    const { name, depth, estimate } = before.at(eye) ?? camera
    return {
      ...(depth && !depth.track.half && { depth }),
      ...camera,
      ...(keepsEyes && { name, ...(estimate && !camera.depth && { estimate }) }),
    }
  })
  const from = keepsEyes ? view.from : ['left']
  const to = view.to.kind === 'camera' ? ({ kind: 'other-eye' } as const) : view.to
  const changed = { ...project, cameras, view: { ...view, from, to } }
  return cameras.length === 2 && isRightEyeFirst(before) ? withEyesSwapped(changed) : changed
}

export function canSwapEyes(cameras: readonly Camera[]): boolean {
  return otherEyeOf(cameras, cameras[0]) !== undefined && !cameras[0].calibration
}

/** Only the pictures change places: depth stays with the eye that it was given for. */
export function withEyesSwapped(project: Project): Project {
  if (!canSwapEyes(project.cameras)) throw new InputError('--swap-eyes applies only to a stereo pair.')
  const [left, right] = project.cameras
  const cameras = [
    { ...left, picture: right.picture },
    { ...right, picture: left.picture },
  ]
  return { ...project, cameras }
}

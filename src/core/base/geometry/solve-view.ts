// From a project's cameras and view settings to the geometry that the warp applies.
import type { ViewKey } from '../../../contract/budget'
import type { Camera, View } from '../../../contract/project'
import type { Size } from '../picture/plane'
import { keysMoveEyes, keysOf } from './keyed-view'
import { dot, subtract } from './matrix3'
import { IDENTITY, mix, multiply, transformPoint, type Matrix4 } from './matrix4'
import { encodingOf, nearnessMapping, scaledMapping, type DepthRange, type SourceFormat } from './nearness'
import { axesOf, pinholeBetween, reprojection, type Pinhole } from './pinhole'
import { sourceCamera } from './rig'
import { hasOwnScale, placementOf, type Placement } from './target'
import { horizontalShift, type EyeMatrices, type GeometryKey, type ViewGeometry } from './view-geometry'

/** Percent of the width: comfortable on a television and in a headset. */
export const DEFAULT_STRENGTH = 2.5
export const DEFAULT_CONVERGENCE = 0.5

export interface ViewSetup extends SourceFormat {
  readonly cameras: readonly Camera[]
  readonly view: View
}

export interface SolvedView {
  readonly geometry: ViewGeometry
  /** Disparity = this x nearness. */
  readonly disparityPerNearness: number
}

/** The camera's move, before convergence shifts the picture. */
interface Move extends Pick<ViewGeometry, 'virtualFromSource' | 'eye'> {
  /** 0 where the camera stays in its place. */
  readonly disparityPerNearness: number
}

/** Whether `solveView` reads its range, which may take decoding to measure. */
export function needsRange({ cameras, view }: ViewSetup): boolean {
  if (view.strength !== null || view.convergence !== null || keysMoveEyes(view)) return true
  return !hasOwnScale(sourceCamera(cameras, view), placementOf(cameras, view))
}

export function solveView(setup: ViewSetup, range: DepthRange): SolvedView {
  const { cameras, view, picture } = setup
  const source = sourceCamera(cameras, view)
  const mapping = nearnessMapping(cameras, source, setup)
  const placement = placementOf(cameras, view)
  const move = moveOf(setup, placement, range)
  // A camera that stays put still needs depths that can be told apart, for the z-buffer and the point cloud.
  const disparityPerNearness = move.disparityPerNearness || restingScale(setup, placement, range)
  const convergence = view.convergence ?? (hasOwnScale(source, placement) ? null : DEFAULT_CONVERGENCE)
  const eyesOf = (moved: Matrix4, onScreen: number | null): EyeMatrices => {
    const disparity = (range.far + (onScreen ?? 0) * (range.near - range.far)) * disparityPerNearness
    const offset = onScreen === null ? 0 : -parallaxAtCentre(moved, picture, disparity)
    const whole = snapped(multiply(horizontalShift(0, offset), moved))
    return view.split
      ? { virtualFromSource: mix(IDENTITY, whole, 0.5), otherEyeFromSource: mix(IDENTITY, whole, -0.5) }
      : { virtualFromSource: whole }
  }
  const movedBy = (strength: number): Matrix4 => {
    const keyed = moveOf({ ...setup, view: { ...view, strength } }, placement, range)
    return inUnit(keyed.virtualFromSource, keyed.disparityPerNearness / disparityPerNearness || 1)
  }
  const keyOf = (key: ViewKey): GeometryKey => ({
    frame: key.frame,
    startsShot: key.startsShot,
    window: { left: key.windowLeft, right: key.windowRight },
    ...eyesOf(key.strength === null ? move.virtualFromSource : movedBy(key.strength), key.convergence ?? convergence),
  })
  const geometry: ViewGeometry = {
    depth: scaledMapping(mapping, disparityPerNearness),
    ...eyesOf(move.virtualFromSource, convergence),
    eye: move.eye,
    ...(view.keys?.length && { keys: keysOf(view).map(keyOf) }),
  }
  return { geometry, disparityPerNearness }
}

/** The same move for disparities that are `gain` times smaller, before it and after. */
function inUnit(matrix: Matrix4, gain: number): Matrix4 {
  return multiply(IDENTITY.with(10, 1 / gain), matrix, IDENTITY.with(10, gain))
}

/** x in the virtual view less x in the source, for the middle of the picture. */
export function parallaxAtCentre(virtualFromSource: Matrix4, { width, height }: Size, disparity: number): number {
  return transformPoint(virtualFromSource, (width - 1) / 2, (height - 1) / 2, disparity)[0] - (width - 1) / 2
}

function moveOf(setup: ViewSetup, placement: Placement, range: DepthRange): Move {
  const { strength } = setup.view
  const asPlaced = placedScale(setup, placement, range)
  const wanted = strength === null ? asPlaced : (scaleForStrength(strength, setup.picture, range) ?? asPlaced)
  const share = strength === 0 ? 0 : asPlaced === 0 ? 1 : wanted / asPlaced
  if (placement.kind === 'shift') {
    const direction = Math.sign(placement.baselines * share)
    const eye = placement.baselines < 0 ? 'left' : 'right'
    return { virtualFromSource: horizontalShift(-direction), eye, disparityPerNearness: asPlaced * share }
  }
  const { source, target } = placement
  const disparityPerNearness = asPlaced * share
  return {
    virtualFromSource: reprojection(source, pinholeBetween(source, target, share), disparityPerNearness || 1),
    eye: dot(subtract(target.centre, source.centre), axesOf(source).right) < 0 ? 'left' : 'right',
    disparityPerNearness,
  }
}

/** Disparity per nearness with no strength given. */
function placedScale({ cameras, view, picture }: ViewSetup, placement: Placement, range: DepthRange): number {
  if (placement.kind === 'pose') return focalBaseline(placement.source, placement.target)
  const isInPixels = encodingOf(sourceCamera(cameras, view)).kind === 'disparity'
  return Math.abs(placement.baselines) * (isInPixels ? 1 : defaultScale(picture, range))
}

function restingScale(setup: ViewSetup, placement: Placement, range: DepthRange): number {
  const encoding = encodingOf(sourceCamera(setup.cameras, setup.view))
  const byKind = (): number => {
    if (encoding.kind === 'disparity') return 1
    if (encoding.kind === 'relative') return defaultScale(setup.picture, range)
    return defaultScale(setup.picture, { far: 0, near: Math.abs(1 / encoding.near - 1 / encoding.far) })
  }
  return placedScale(setup, placement, range) || byKind()
}

function focalBaseline(source: Pinhole, target: Pinhole): number {
  return source.intrinsics[0] * Math.hypot(...subtract(target.centre, source.centre))
}

/** Undefined for a flat scene, whose range no scale can widen. */
function scaleForStrength(strength: number, { width }: Size, { far, near }: DepthRange): number | undefined {
  return near - far > 1e-6 * Math.abs(near) ? ((strength / 100) * width) / (near - far) : undefined
}

function defaultScale(picture: Size, range: DepthRange): number {
  return scaleForStrength(DEFAULT_STRENGTH, picture, range) ?? 1
}

/** Removes rounding noise, so that the warp recognises parallel cameras and whole-pixel shifts. */
function snapped(matrix: Matrix4): Matrix4 {
  const tidy = (value: number): number => (Math.abs(value - Math.round(value)) < 1e-7 ? Math.round(value) + 0 : value)
  const shift = horizontalShift(tidy(matrix[2]), tidy(matrix[3]))
  // The last row is multiplied by two pixel coordinates, so it gets a much smaller allowance.
  const isShift = matrix.every(
    (value: number, cell: number): boolean => Math.abs(value - shift[cell]) < (cell < 12 ? 1e-7 : 1e-11),
  )
  return isShift ? shift : matrix
}

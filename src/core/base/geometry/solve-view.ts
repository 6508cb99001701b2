// From a project's cameras and view settings to the geometry that the warp applies.
import type { ViewKey } from '../../../contract/budget'
import type { Camera, View } from '../../../contract/project'
import type { Size } from '../picture/plane'
import { defaultScale, focalBaseline, scaleForStrength, unitOfRig } from './depth-unit'
import { geometryAt, keysMoveEyes, keysOf, plainKey } from './keyed-view'
import { dot, subtract } from './matrix3'
import { IDENTITY, mix, multiply, transformPoint, type Matrix4 } from './matrix4'
import { encodingOf, nearnessMapping, scaledMapping, type DepthRange, type SourceFormat } from './nearness'
import { axesOf, pinholeBetween, reprojection } from './pinhole'
import { sourceCamera } from './rig'
import { cameraAtUnkeyedTarget, hasOwnScale, placementOf, type Placement } from './target'
import {
  horizontalShift,
  type DepthMapping,
  type FrameView,
  type GeometryKey,
  type KeyedGeometry,
  type ViewGeometry,
} from './view-geometry'

export const DEFAULT_CONVERGENCE = 0.5

export interface ViewSetup extends SourceFormat {
  readonly cameras: readonly Camera[]
  readonly view: View
}

export interface SolvedView {
  readonly geometry: KeyedGeometry
  /** What the view's own settings give, where no key overrules them. */
  readonly unkeyed: ViewGeometry
  /** These two are the same for every view of a source. Disparity = `disparityPerNearness` x nearness. */
  readonly mapping: DepthMapping
  readonly disparityPerNearness: number
}

/** The camera's move, before convergence shifts the picture. */
type Move = Pick<FrameView, 'virtualFromSource' | 'pixelsPerUnit'>

/** Whether `solveView` reads its range, which may take decoding to measure. */
export function needsRange({ cameras, view }: ViewSetup): boolean {
  if (view.strength !== null || view.convergence !== null || keysMoveEyes(view)) return true
  const source = sourceCamera(cameras, view)
  return unitOfRig(cameras, source) === undefined || !hasOwnScale(source, placementOf(cameras, view))
}

export function solveView(setup: ViewSetup, range: DepthRange): SolvedView {
  const { cameras, view, picture } = setup
  const source = sourceCamera(cameras, view)
  const nearness = nearnessMapping(cameras, source, setup)
  const placement = placementOf(cameras, view)
  const unit = unitOfRig(cameras, source) ?? defaultScale(picture, range)
  const asPlaced = placedScale(setup, placement, range)
  const usualConvergence = view.convergence ?? (hasOwnScale(source, placement) ? null : DEFAULT_CONVERGENCE)
  const hasTruth = cameraAtUnkeyedTarget(cameras, view) !== undefined
  const keyOf = (key: ViewKey): GeometryKey => {
    const [strength, onScreen] = [key.strength ?? view.strength, key.convergence ?? usualConvergence]
    const wanted = strength === null ? asPlaced : (scaleForStrength(strength, picture, range) ?? asPlaced)
    const share = strength === 0 ? 0 : asPlaced === 0 ? 1 : wanted / asPlaced
    const { virtualFromSource: moved, pixelsPerUnit } = moveOf(placement, share, asPlaced, unit)
    const disparity = (range.far + (onScreen ?? 0) * (range.near - range.far)) * unit
    const offset = onScreen === null ? 0 : -parallaxAtCentre(moved, picture, disparity)
    const whole = snapped(multiply(horizontalShift(0, offset), moved))
    return {
      frame: key.frame,
      startsShot: key.startsShot,
      virtualFromSource: view.split ? mix(IDENTITY, whole, 0.5) : whole,
      otherEyeFromSource: view.split ? mix(IDENTITY, whole, -0.5) : undefined,
      pixelsPerUnit,
      window: { left: key.windowLeft, right: key.windowRight },
      leavesTruth: (hasTruth && (key.strength !== null || key.convergence !== null)) || undefined,
    }
  }
  const eye = eyeAt(placement)
  return {
    geometry: { eye, keys: keysOf(view).map(keyOf) },
    unkeyed: geometryAt({ eye, keys: [keyOf(plainKey(0))] }, 0),
    mapping: scaledMapping(nearness, unit),
    disparityPerNearness: unit,
  }
}

/** x in the virtual view less x in the source, for the middle of the picture. */
export function parallaxAtCentre(virtualFromSource: Matrix4, { width, height }: Size, disparity: number): number {
  return transformPoint(virtualFromSource, (width - 1) / 2, (height - 1) / 2, disparity)[0] - (width - 1) / 2
}

/** `share` of the way to the target. `asPlaced` and `unit` are per nearness. */
function moveOf(placement: Placement, share: number, asPlaced: number, unit: number): Move {
  const gain = (asPlaced * share) / unit
  // A camera that stays put still gives out depths that can be told apart.
  const pixelsPerUnit = gain || asPlaced / unit || 1
  if (placement.kind === 'shift')
    return { virtualFromSource: horizontalShift(-Math.sign(placement.baselines) * gain), pixelsPerUnit }
  const { source, target } = placement
  return { virtualFromSource: reprojection(source, pinholeBetween(source, target, share), unit), pixelsPerUnit }
}

function eyeAt(placement: Placement): ViewGeometry['eye'] {
  if (placement.kind === 'shift') return placement.baselines < 0 ? 'left' : 'right'
  const { source, target } = placement
  return dot(subtract(target.centre, source.centre), axesOf(source).right) < 0 ? 'left' : 'right'
}

/** Pixels per nearness with no strength given. */
function placedScale({ cameras, view, picture }: ViewSetup, placement: Placement, range: DepthRange): number {
  if (placement.kind === 'pose') return focalBaseline(placement.source, placement.target)
  const isInPixels = encodingOf(sourceCamera(cameras, view)).kind === 'disparity'
  return Math.abs(placement.baselines) * (isInPixels ? 1 : defaultScale(picture, range))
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

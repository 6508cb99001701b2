// The same tracks seen through another geometry, for `Gathering.of`. Each is made once, since cache keys are kept by object.
import { multiply } from '../base/geometry/matrix4'
import type { GeometryKey, ViewGeometry } from '../base/geometry/view-geometry'
import type { ExtraCamera, Footage } from '../graph/footage'

const extras = new WeakMap<Footage, Footage[]>()
const otherEyes = new WeakMap<Footage, Footage>()

/** Each further camera as footage of its own, aimed at the same virtual camera. */
export function extraFootage(footage: Footage): Footage[] {
  const { scene, extraCameras = [] } = footage
  const footageOf = ({ picture, depth, estimate, frameCount, mapping, sourceFromCamera }: ExtraCamera): Footage => {
    const virtualFromSource = multiply(scene.geometry.virtualFromSource, sourceFromCamera)
    const keys = scene.geometry.keys?.map((key: GeometryKey): GeometryKey => ({
      ...key,
      virtualFromSource: multiply(key.virtualFromSource, sourceFromCamera),
      otherEyeFromSource: undefined,
    }))
    return {
      scene: { ...scene, frameCount, geometry: { depth: mapping, virtualFromSource, eye: scene.geometry.eye, keys } },
      picture,
      depth,
      estimate,
      models: footage.models,
    }
  }
  if (!extras.has(footage)) extras.set(footage, extraCameras.map(footageOf))
  return extras.get(footage)!
}

/** The footage that renders the second synthesised eye, where the parallax is split. */
export function otherEyeFootage(footage: Footage): Footage | undefined {
  const { depth, eye, otherEyeFromSource, keys } = footage.scene.geometry
  if (otherEyeFromSource && !otherEyes.has(footage)) {
    const geometry: ViewGeometry = {
      depth,
      virtualFromSource: otherEyeFromSource,
      eye: eye === 'left' ? 'right' : 'left',
      keys: keys?.map(({ otherEyeFromSource: own, ...key }: GeometryKey): GeometryKey => ({
        ...key,
        virtualFromSource: own!,
      })),
    }
    otherEyes.set(footage, { ...footage, scene: { ...footage.scene, geometry } })
  }
  return otherEyes.get(footage)
}

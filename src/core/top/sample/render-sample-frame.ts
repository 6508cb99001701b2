import { createPlane, type Picture, type Plane, type Size } from '../../base/picture/plane'
import { createBytePicture } from '../../base/picture/resize'
import { throwIfCancelled } from '../../base/runtime/cancellation'
import { allocateFrom, scoped } from '../../base/runtime/heap'
import { kernels } from '../../base/runtime/kernels'
import { modelCourtyard, modelSky } from './courtyard'
import { modelFigures } from './figures'
import { castShadows, glowing, lit, skyShares } from './lighting'
import type { Mesh } from './mesh'
import { drawNearness, drawOwners, inHeap, project } from './raster'
import { SAMPLE_DEPTH, focalLength, pictureFromWorld, secondsAt, type SampleCamera } from './rig'
import { paintTextures, type Textures } from './textures'

export interface SampleFrame {
  /** 8 bits a channel. */
  readonly picture: Picture
  /** At each pixel's centre, encoded as `SAMPLE_DEPTH` says. */
  readonly depth: Plane<Uint16Array>
}

/** What all frames share. It lives outside the heap, so nobody has to free it. */
interface Backdrop {
  readonly mesh: Mesh
  readonly textures: Textures
  readonly shadowSize: number
  readonly shadows: Float32Array
}

let backdrop: Backdrop | undefined

function backdropFor(size: Size): Backdrop {
  const bits = Math.min(Math.max(Math.round(Math.log2(focalLength(size) * 0.6)), 7), 10)
  if (backdrop?.textures.bits === bits) return backdrop
  const shadowSize = 3 << Math.max(bits, 8)
  const model = modelCourtyard()
  const courtyard = lit(model, shadowSize, skyShares(model))
  const shadows = scoped((): Float32Array => castShadows(courtyard, shadowSize).slice())
  const mesh = scoped((): Mesh => {
    const { vertices, triangles } = inHeap(courtyard, glowing(modelSky()))
    return { vertices: vertices.slice(), triangles: triangles.slice() }
  })
  return (backdrop = { mesh, textures: paintTextures(bits), shadowSize, shadows })
}

function encodeDepth(nearness: Float32Array, size: Size): Plane<Uint16Array> {
  const depth = createPlane(Uint16Array, size)
  const { data } = depth
  const farthest = 1 / SAMPLE_DEPTH.far
  const gain = 65535 / (1 / SAMPLE_DEPTH.near - farthest)
  for (let pixel = 0; pixel < data.length; pixel++) data[pixel] = (nearness[pixel] - farthest) * gain + 0.5
  return depth
}

/** One moment from several cameras, which share its poses and shadows. The caller owns the planes. */
export function renderSampleFrames(size: Size, cameras: readonly SampleCamera[], frame: number): SampleFrame[] {
  const { mesh: still, textures, shadowSize, shadows: stillShadows } = backdropFor(size)
  return scoped((): SampleFrame[] => {
    const figures = lit(modelFigures(secondsAt(frame)), shadowSize)
    const shadows = castShadows(figures, shadowSize, stillShadows)
    const mesh = inHeap(still, figures)
    const texels = allocateFrom(Uint8Array, textures.texels)
    const shoot = (camera: SampleCamera): SampleFrame => {
      throwIfCancelled()
      const projected = project(mesh, pictureFromWorld(size, camera, frame))
      const picture = createBytePicture(size)
      kernels.sampleShade({
        vertices: mesh.vertices,
        projected,
        owners: drawOwners(mesh, projected, size),
        textures: texels,
        textureBits: textures.bits,
        textureBytes: textures.chainBytes,
        shadows,
        shadowSize,
        picture,
      })
      return { picture, depth: encodeDepth(drawNearness(mesh, projected, size, { frontsOnly: true }), size) }
    }
    return cameras.map((camera: SampleCamera): SampleFrame => scoped((): SampleFrame => shoot(camera)))
  })
}

/** A pure function of its arguments. The caller owns the planes. */
export function renderSampleFrame(size: Size, camera: SampleCamera, frame: number): SampleFrame {
  return renderSampleFrames(size, [camera], frame)[0]
}

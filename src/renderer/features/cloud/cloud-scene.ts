import {
  BufferGeometry,
  Color,
  DoubleSide,
  Float32BufferAttribute,
  LineBasicMaterial,
  LineLoop,
  LineSegments,
  MathUtils,
  Mesh,
  MeshBasicMaterial,
  PerspectiveCamera,
  Scene,
  WebGLRenderer,
} from 'three'
import { OrbitControls } from 'three/addons/controls/OrbitControls.js'
import type { Cloud, Frustum } from '../../../contract/ipc/requests/cloud'
import type { Point3 } from '../../../core/base/geometry/matrix4'
import type { Size } from '../../../core/base/picture/plane'
import { COLOURS } from './colours'
import { CloudPoints } from './points'
import type { Pose, Shows } from './store'

const FIELD_OF_VIEW = 40

function reshape(object: { geometry: BufferGeometry }, points: readonly Point3[]): BufferGeometry {
  object.geometry.dispose()
  return (object.geometry = new BufferGeometry().setAttribute('position', new Float32BufferAttribute(points.flat(), 3)))
}

function edgesOf({ apex, corners }: Frustum): Point3[] {
  return corners.flatMap((corner: Point3, at: number): Point3[] => [apex, corner, corner, corners[(at + 1) % 4]])
}

/** Draws only when something has changed, and at most once a screen refresh. */
export class CloudScene {
  private readonly renderer: WebGLRenderer
  private readonly camera = new PerspectiveCamera(FIELD_OF_VIEW, 1, 0.01, 500)
  private readonly controls: OrbitControls
  private readonly points = new CloudPoints()
  /** Drawn after the points and in order, so that a dense rig does not hide the source and the target. */
  private readonly frusta = new LineSegments(
    undefined,
    new LineBasicMaterial({ vertexColors: true, transparent: true, depthWrite: false }),
  )
  private readonly screenEdge = new LineLoop(undefined, new LineBasicMaterial({ color: COLOURS.screen }))
  private readonly screen = new Mesh(
    undefined,
    new MeshBasicMaterial({
      color: COLOURS.screen,
      side: DoubleSide,
      transparent: true,
      opacity: 0.07,
      depthWrite: false,
    }),
  )
  private readonly scene = new Scene().add(this.points, this.frusta, this.screenEdge, this.screen)
  private highlightsFilled = false
  private pending = 0

  constructor(canvas: HTMLCanvasElement, context: WebGL2RenderingContext, onOrbited: (pose: Pose) => void) {
    this.renderer = new WebGLRenderer({ canvas, context })
    this.scene.background = new Color(COLOURS.ground)
    this.controls = Object.assign(new OrbitControls(this.camera, canvas), { zoomToCursor: true, maxDistance: 100 })
    this.controls.addEventListener('change', (): void => this.redraw())
    this.controls.addEventListener('end', (): void =>
      onOrbited({ eye: this.camera.position.toArray(), target: this.controls.target.toArray() }),
    )
  }

  setCloud(cloud: Cloud): void {
    this.points.setCloud(cloud)
    const colours = cloud.frusta.flatMap((frustum: Frustum): number[] =>
      edgesOf(frustum).flatMap((): number[] => new Color(COLOURS[frustum.role]).toArray()),
    )
    reshape(this.frusta, cloud.frusta.flatMap(edgesOf)).setAttribute('color', new Float32BufferAttribute(colours, 3))
    reshape(this.screenEdge, cloud.screen ?? [])
    reshape(this.screen, cloud.screen ?? []).setIndex(cloud.screen ? [0, 1, 2, 0, 2, 3] : [])
    this.redraw()
  }

  setShows({ filled, cameras, screen }: Shows): void {
    this.highlightsFilled = filled
    this.frusta.visible = cameras
    this.screen.visible = this.screenEdge.visible = screen
    this.redraw()
  }

  setPose({ eye, target }: Pose): void {
    this.camera.position.set(...eye)
    this.controls.target.set(...target)
    this.controls.update()
    this.redraw()
  }

  /** In screen pixels. */
  setSize({ width, height }: Size): void {
    this.renderer.setSize(width, height, false)
    this.camera.aspect = width / height
    this.camera.updateProjectionMatrix()
    // Resizing has cleared the canvas.
    this.draw()
  }

  redraw(): void {
    this.pending ||= requestAnimationFrame((): void => this.draw())
  }

  dispose(): void {
    cancelAnimationFrame(this.pending)
    this.controls.dispose()
    this.renderer.dispose()
    // That frees every buffer. Contexts are few, and the browser would keep this one until it collects the canvas.
    this.renderer.getContext().getExtension('WEBGL_lose_context')?.loseContext()
  }

  private draw(): void {
    cancelAnimationFrame(this.pending)
    this.pending = 0
    const focalLength = this.renderer.domElement.height / (2 * Math.tan(MathUtils.degToRad(FIELD_OF_VIEW / 2)))
    this.points.setLook(focalLength, this.highlightsFilled)
    this.renderer.render(this.scene, this.camera)
  }
}

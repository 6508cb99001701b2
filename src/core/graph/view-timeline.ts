import { geometryAt, keyIndexAt } from '../base/geometry/keyed-view'
import type { FrameView, GeometryKey, KeyedGeometry, ViewGeometry } from '../base/geometry/view-geometry'
import { Timeline, type FrameSpan } from './key'

/** Where the virtual camera stands at each frame: the one holder of strength, convergence and target. */
export class ViewTimeline extends Timeline {
  readonly name = 'view'
  override readonly constant: object
  readonly eye: ViewGeometry['eye']
  /** Whether both eyes are synthesised. */
  readonly isSplit: boolean

  constructor(private readonly geometry: KeyedGeometry) {
    super()
    this.eye = geometry.eye
    this.isSplit = geometry.keys[0].otherEyeFromSource !== undefined
    this.constant = { eye: this.eye, isSplit: this.isSplit }
  }

  /** A view that stays as it is. */
  static fixed({ eye, ...view }: ViewGeometry): ViewTimeline {
    return new ViewTimeline({ eye, keys: [{ ...view, frame: 0, startsShot: true }] })
  }

  at(frame: number): ViewGeometry {
    return geometryAt(this.geometry, frame)
  }

  /** The same keys for another camera or eye. */
  mapped(change: (view: FrameView) => Partial<FrameView>, eye = this.eye): ViewTimeline {
    const keys = this.geometry.keys.map((key: GeometryKey): GeometryKey => ({ ...key, ...change(key) }))
    return new ViewTimeline({ eye, keys })
  }

  during({ first, last }: FrameSpan): unknown {
    const { keys } = this.geometry
    const from = keyIndexAt(keys, first)
    return keys.slice(from, keyIndexAt(keys, last) + 1).map((key: GeometryKey, at: number): unknown => {
      const next = keys.at(from + at + 1)
      return next && !next.startsShot ? [key, next] : { ...key, frame: Math.max(key.frame, first), startsShot: true }
    })
  }

  throughout(): unknown {
    return this.geometry
  }
}

import { clamp } from '@vueuse/core'
import { defineStore } from 'pinia'
import { useClip } from './clip'

const CLOSEST = 32

/** In the picture's pixels, with 0 at its left or top edge. */
export interface Point {
  readonly x: number
  readonly y: number
}

export interface Region extends Point {
  readonly width: number
  readonly height: number
}

interface State {
  /** Screen pixels to one row of the picture. Null fits the picture. */
  zoom: number | null
  centre: Point
  /** The zoom at which the picture fits a cell of the view on show, which sets it. */
  fitZoom: number
}

/** Zoom and pan, shared by both eyes and by every view that shows pictures. */
export const useViewport = defineStore('viewport', {
  state: (): State => ({ zoom: null, centre: { x: 0, y: 0 }, fitZoom: 1 }),
  getters: {
    scale: ({ zoom, fitZoom }: State): number => zoom ?? fitZoom,
    /** The point in the middle of each cell. */
    focus({ zoom, centre }: State): Point {
      const { width = 0, height = 0 } = useClip().info ?? {}
      return zoom === null ? { x: width / 2, y: height / 2 } : centre
    },
  },
  actions: {
    fit(): void {
      this.zoom = null
    },
    lookAt({ x, y }: Point, zoom: number): void {
      const { width = 0, height = 0 } = useClip().info ?? {}
      this.centre = { x: clamp(x, 0, width), y: clamp(y, 0, height) }
      this.zoom = zoom
    },
    /** The anchor stays where it is on the screen. */
    zoomTo(wanted: number, anchor?: Point): void {
      const zoom = clamp(wanted, Math.min(this.fitZoom, 1) / 2, CLOSEST)
      const { x, y } = anchor ?? this.focus
      const share = this.scale / zoom
      this.lookAt({ x: x + (this.focus.x - x) * share, y: y + (this.focus.y - y) * share }, zoom)
    },
    panBy(x: number, y: number): void {
      this.lookAt({ x: this.focus.x + x, y: this.focus.y + y }, this.scale)
    },
    /** Fills most of a cell with the region. */
    zoomOn({ x, y, width, height }: Region): void {
      const picture = useClip().info
      if (!picture) return
      const zoom = 0.8 * this.fitZoom * Math.min(picture.width / width, picture.height / height)
      this.lookAt({ x: x + width / 2, y: y + height / 2 }, clamp(zoom, this.fitZoom, CLOSEST / 4))
    },
  },
})

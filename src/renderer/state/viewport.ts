import { clamp } from '@vueuse/core'
import { defineStore } from 'pinia'
import type { Size } from '../../core/base/picture/plane'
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
  /** Of that cell, in screen pixels, with the width divided by the pixels' aspect. */
  cell: Size
  /** Of the picture on show, while that is not the clip's. */
  shownSize: Size | null
}

/** Zoom and pan, shared by both eyes and by every view that shows pictures. */
export const useViewport = defineStore('viewport', {
  state: (): State => ({
    zoom: null,
    centre: { x: 0, y: 0 },
    fitZoom: 1,
    cell: { width: 0, height: 0 },
    shownSize: null,
  }),
  getters: {
    scale: ({ zoom, fitZoom }: State): number => zoom ?? fitZoom,
    size: ({ shownSize }: State): Size => shownSize ?? useClip().info ?? { width: 1, height: 1 },
    /** The point in the middle of each cell. */
    focus(): Point {
      const { width, height } = this.size
      return this.zoom === null ? { x: width / 2, y: height / 2 } : this.centre
    },
  },
  actions: {
    fit(): void {
      this.zoom = null
    },
    /** The picture grows or shrinks about the middle of the cell. */
    showSize(size: Size | null): void {
      const before = this.size
      this.shownSize = size
      this.centre = {
        x: (this.centre.x * this.size.width) / before.width,
        y: (this.centre.y * this.size.height) / before.height,
      }
    },
    lookAt({ x, y }: Point, zoom: number): void {
      const { width, height } = this.size
      this.centre = { x: clamp(x, 0, width), y: clamp(y, 0, height) }
      this.zoom = zoom
    },
    /** As near to the point as leaves no part of the cell empty that the picture could fill. */
    lookNear({ x, y }: Point, zoom: number): void {
      const inside = (place: number, side: keyof Size): number => {
        const margin = Math.min(this.cell[side] / zoom, this.size[side]) / 2
        return clamp(place, margin, this.size[side] - margin)
      }
      this.lookAt({ x: inside(x, 'width'), y: inside(y, 'height') }, zoom)
    },
    /** The anchor stays where it is on the screen. */
    zoomTo(wanted: number, anchor?: Point): void {
      const zoom = clamp(wanted, Math.min(this.fitZoom, 1) / 2, CLOSEST)
      if (!anchor) return this.lookNear(this.focus, zoom)
      const { x, y } = anchor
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
      this.lookNear({ x: x + width / 2, y: y + height / 2 }, clamp(zoom, this.fitZoom, CLOSEST / 4))
    },
  },
})

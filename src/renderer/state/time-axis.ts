import { clamp } from '@vueuse/core'
import { defineStore } from 'pinia'
import { useClip } from './clip'

export const FEWEST_FRAMES = 8

interface State {
  /** Null shows the whole clip. */
  window: { readonly start: number; readonly span: number } | null
  /** Of the tracks, in CSS pixels. */
  width: number
}

/** The frames that the timeline and every track under it show. Frame n covers n to n + 1 on the axis. */
export const useTimeAxis = defineStore('time-axis', {
  state: (): State => ({ window: null, width: 1 }),
  getters: {
    start: ({ window }: State): number => window?.start ?? 0,
    span: ({ window }: State): number => window?.span ?? useClip().frameCount,
    pixelsPerFrame(): number {
      return this.width / this.span
    },
    /** The left edge of a frame; add 0.5 to the frame for its middle. */
    xOf(): (frame: number) => number {
      return (frame: number): number => (frame - this.start) * this.pixelsPerFrame
    },
    frameAt(): (x: number) => number {
      return (x: number): number => clamp(Math.floor(this.start + x / this.pixelsPerFrame), 0, useClip().frameCount - 1)
    },
  },
  actions: {
    show(start: number, span: number): void {
      const { frameCount } = useClip()
      this.window = span >= frameCount ? null : { start: clamp(start, 0, frameCount - span), span }
    },
    /** The anchor, a place on the axis, stays where it is. */
    zoomBy(factor: number, anchor: number): void {
      const span = Math.max(this.span / factor, FEWEST_FRAMES)
      this.show(anchor - ((anchor - this.start) * span) / this.span, span)
    },
    reveal(frame: number): void {
      if (frame + 1 <= this.start || frame >= this.start + this.span) this.show(frame - this.span / 10, this.span)
    },
  },
})

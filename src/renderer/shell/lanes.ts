import type { Component } from 'vue'
import ParallaxHeader from '../features/budget/ParallaxHeader.vue'
import ParallaxLane from '../features/budget/ParallaxLane.vue'
import FlickerHeader from '../features/flicker/FlickerHeader.vue'
import FlickerLane from '../features/flicker/FlickerLane.vue'
import ReviewHeader from '../features/review/ReviewHeader.vue'
import ReviewLane from '../features/review/ReviewLane.vue'
import FilmstripLane from '../features/timeline/FilmstripLane.vue'

const TRANSPORT_AND_RULER = 70

/** A track under the ruler. It shares the time axis and the playhead, and a press on it scrubs unless it stops the event. */
export interface Lane {
  readonly label: string
  /** Fills a positioned box as wide as `useTimeAxis().width`. Mounted once the clip is open. */
  readonly component: Component
  /** Stands in the gutter, under the label. */
  readonly header?: Component
  /** In CSS pixels. Lanes stretch in proportion when the timeline is resized. */
  readonly height: number
}

export const lanes: readonly Lane[] = [
  { label: 'Picture', component: FilmstripLane, height: 44 },
  { label: 'Parallax', component: ParallaxLane, header: ParallaxHeader, height: 54 },
  { label: 'To check', component: ReviewLane, header: ReviewHeader, height: 26 },
  { label: 'Flicker', component: FlickerLane, header: FlickerHeader, height: 84 },
]

export function naturalHeight(): number {
  return lanes.reduce((sum: number, { height }: Lane): number => sum + height, TRANSPORT_AND_RULER)
}

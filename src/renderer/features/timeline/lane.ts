import type { Component } from 'vue'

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

export function naturalHeight(lanes: readonly Lane[]): number {
  return lanes.reduce((sum, { height }) => sum + height, TRANSPORT_AND_RULER)
}

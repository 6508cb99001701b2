import { clamp } from '@vueuse/core'
import { defineStore } from 'pinia'
import type { Ref } from 'vue'
import { z } from 'zod'
import { preference } from '../base/ipc/preferences'
import { useClip } from './clip'

const FASTEST = 8

interface State {
  frame: number
  /** Multiples of the clip's rate; negative is backwards and 0 is paused. */
  speed: number
  loops: Ref<boolean>
  isMuted: Ref<boolean>
}

export const usePlayhead = defineStore('playhead', {
  state: (): State => ({
    frame: 0,
    speed: 0,
    loops: preference('playback.loop', z.boolean(), true),
    isMuted: preference('playback.muted', z.boolean(), false),
  }),
  getters: {
    isPlaying(): boolean {
      return this.speed !== 0
    },
  },
  actions: {
    /** Pauses there. */
    seek(frame: number): void {
      this.speed = 0
      this.frame = clamp(Math.round(frame), 0, useClip().frameCount - 1)
    },
    /** Plays in a direction, or faster if it already does. */
    shuttle(direction: 1 | -1): void {
      const { first, last } = useClip().range
      if (first === last) return
      const [start, end] = direction > 0 ? [first, last] : [last, first]
      if (this.frame < first || this.frame > last || (this.frame === end && !this.isPlaying)) this.frame = start
      this.speed = this.speed * direction > 0 ? clamp(this.speed * 2, -FASTEST, FASTEST) : direction
    },
    togglePlaying(): void {
      if (this.isPlaying) this.speed = 0
      else this.shuttle(1)
    },
  },
})

import { defineStore } from 'pinia'
import type { MethodInfo } from '../../../contract/ipc/requests/clip-info'
import { useScores } from '../../shared/scores/store'
import { useClip } from '../../state/clip'
import { usePlayhead } from '../../state/playhead'

export type CompareMode = 'grid' | 'wipe' | 'flip' | 'difference'

/** Stands among the methods' names for the real camera. */
export const TRUTH = '(truth)'

interface State {
  mode: CompareMode
  /** What the user picked for A and B. See `pair`. */
  picked: [string | null, string | null]
  /** The side that a flip shows. */
  side: 0 | 1
  /** As a share of the width. */
  wipe: number
  gain: number
  /** What the table's scores cover. */
  scope: 'frame' | 'range'
}

export const useCompare = defineStore('compare', {
  state: (): State => ({ mode: 'grid', picked: [null, null], side: 0, wipe: 0.5, gain: 4, scope: 'frame' }),
  getters: {
    /** A truth that ends before the out point cannot be played, only shown frame by frame. */
    showsTruth(): boolean {
      const [{ info, range }, { frame, isPlaying }] = [useClip(), usePlayhead()]
      return (isPlaying ? range.last : frame) < (info?.truthFrames ?? 0)
    },
    subjects(): string[] {
      return this.showsTruth ? [...useScores().methods, TRUTH] : useScores().methods
    },
    pair(): [string, string] {
      const { subjects } = this
      const [a, b] = this.picked.map((name: string | null): string | null => (subjects.includes(name!) ? name : null))
      const first = a ?? subjects.find((name: string): boolean => name !== b) ?? subjects[0]
      return [first, b ?? subjects.findLast((name: string): boolean => name !== first) ?? first]
    },
  },
  actions: {
    labelOf(subject: string): string {
      return subject === TRUTH ? 'Truth' : useClip().methodLabel(subject)
    },
    /** Picking the other side's subject swaps the two. */
    pick(side: 0 | 1, subject: string): void {
      const other = this.pair[1 - side] === subject ? this.pair[side] : this.pair[1 - side]
      this.picked = side === 0 ? [subject, other] : [other, subject]
    },
    reveal(method: string): void {
      if (!this.pair.includes(method)) this.pick(0, method)
      this.side = this.pair[0] === method ? 0 : 1
    },
    flip(): void {
      if (this.mode === 'flip') this.side = this.side === 0 ? 1 : 0
      this.mode = 'flip'
    },
    /** A comparison needs two methods. */
    ensureRival(): void {
      const scores = useScores()
      const rival = useClip().info?.methods.find(({ name }: MethodInfo): boolean => !scores.methods.includes(name))
      if (rival && scores.methods.length < 2) scores.toggle(rival.name)
    },
  },
})

import IntervalTree from '@flatten-js/interval-tree'
import type { Picture } from '../base/picture/plane'
import type { FrameReader } from '../graph/footage'
import { keyOf, type FrameSpan } from '../graph/key'
import type { EditCall, EditKind } from './edit'

export interface AppliedEdit {
  readonly id: string
  readonly on: 'source' | 'view'
  readonly kind: EditKind
  readonly call: EditCall
  /** Those of `call.tracks`. */
  readonly tracks: readonly FrameReader<Picture>[]
}

export function readsView({ kind, call }: AppliedEdit): boolean {
  return kind.readsView?.(call.settings) ?? false
}

/** Edits in their order, indexed by frame so that a frame's cost does not grow with those that lie elsewhere. */
export class EditList {
  /** The places in the list of those that may change the picture's size. */
  readonly resizing: number[] = []
  readonly tracks = new Map<string, FrameReader<Picture>>()
  private readonly byFrame = new IntervalTree<number>()
  private readonly firstToReadView: number
  private readonly keysOfFirst = ['']

  constructor(readonly edits: readonly AppliedEdit[]) {
    edits.forEach(({ kind, call: { range }, tracks }: AppliedEdit, place: number): void => {
      if (range.first <= range.last) this.byFrame.insert([range.first, range.last], place)
      if (kind.size) this.resizing.push(place)
      for (const track of tracks) this.tracks.set(track.key, track)
    })
    this.firstToReadView = edits.findIndex(readsView)
  }

  /** The places of those among the first `count` that cover any of these frames, in order. */
  placesDuring({ first, last }: FrameSpan, count = this.edits.length): number[] {
    return (this.byFrame.search([first, last]) as number[])
      .filter((place: number): boolean => place < count)
      .sort((a: number, b: number): number => a - b)
  }

  /** What an edit does. Its name changes no picture. */
  effectOf(place: number): unknown {
    const { kind, call } = this.edits[place]
    return [kind.name, call]
  }

  keyOfFirst(count: number): string {
    const keys = this.keysOfFirst
    while (keys.length <= count) keys.push(keyOf([keys.at(-1), this.effectOf(keys.length - 1)]))
    return keys[count]
  }

  readsViewInFirst(count: number): boolean {
    return this.firstToReadView >= 0 && this.firstToReadView < count
  }
}

import { keyOf } from '../../core/graph/key'
import type { Entry } from './entry'

/** Finds the entry, if any, that has or is making the value that a request would make. */
export class EntryIndex {
  /** In order of last use. */
  readonly all = new Set<Entry>()
  private readonly bySlot = new Map<string, Entry[]>()

  /** What an unfinished entry will read is not known, so it serves only footage that is the same at every frame. */
  find(slot: string, footage: object): Entry | undefined {
    return this.bySlot
      .get(slot)
      ?.find(
        ({ wholeKey, result, reads }: Entry): boolean =>
          wholeKey === keyOf(footage) || (result !== undefined && result.key === keyOf(footage, reads)),
      )
  }

  /** Adds it, or marks it as just used. */
  use(entry: Entry): void {
    if (!this.all.delete(entry)) this.bySlot.set(entry.slot, [entry, ...(this.bySlot.get(entry.slot) ?? [])])
    this.all.add(entry)
  }

  remove(entry: Entry): void {
    if (!this.all.delete(entry)) return
    const others = this.bySlot.get(entry.slot)!.filter((each: Entry): boolean => each !== entry)
    if (others.length > 0) this.bySlot.set(entry.slot, others)
    else this.bySlot.delete(entry.slot)
  }
}

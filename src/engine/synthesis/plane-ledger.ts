import { free, heapArraysIn } from '../../core/base/runtime/heap'

/** Counts the cached values that hold each plane, because values share planes, and frees a plane with its last holder. */
export class PlaneLedger {
  private readonly holders = new Map<number, number>()
  private heldBytes = 0

  get bytes(): number {
    return this.heldBytes
  }

  hold(value: unknown): void {
    for (const [offset, array] of heapArraysIn(value)) {
      const count = this.holders.get(offset) ?? 0
      if (count === 0) this.heldBytes += array.byteLength
      this.holders.set(offset, count + 1)
    }
  }

  release(value: unknown): void {
    for (const [offset, array] of heapArraysIn(value)) {
      const count = (this.holders.get(offset) ?? 0) - 1
      if (count > 0) {
        this.holders.set(offset, count)
      } else {
        this.holders.delete(offset)
        this.heldBytes -= array.byteLength
        free(array)
      }
    }
  }
}

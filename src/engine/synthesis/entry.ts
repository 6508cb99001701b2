// One value in the synthesiser's cache, and what passes between it and its inputs.
import type { Reads } from '../../core/graph/key'

export interface Entry {
  /** Of the stage, frame, parameters and all of the footage but its timelines. */
  readonly slot: string
  /** Of the footage that it is made from, at every frame. */
  readonly wholeKey: string
  readonly controller: AbortController
  /** The inputs it holds while it is being made. */
  readonly inputs: Entry[]
  readonly cost: Map<string, number>
  reads: Reads
  /** The inputs of a stage without `compute`, until they are paid for. */
  handedOn?: Entry[]
  /** Another value's cost includes this one's. */
  isPaidFor?: boolean
  promise?: Promise<unknown>
  /** `key` is of the footage where it was read. */
  result?: { readonly value: unknown; readonly key: string }
  holders: number
  priority: number
  keepUntil: number
}

export function payFor(inputs: readonly Entry[], cost: Map<string, number>): void {
  for (const input of inputs) {
    if (input.isPaidFor) continue
    input.isPaidFor = true
    for (const [stage, seconds] of input.cost) cost.set(stage, (cost.get(stage) ?? 0) + seconds)
    payFor(input.handedOn?.splice(0) ?? [], cost)
  }
}

export function promote(entry: Entry, priority: number): void {
  if (priority >= entry.priority) return
  entry.priority = priority
  for (const input of entry.inputs) promote(input, priority)
}

// One value in the synthesiser's cache, and what passes between it and its inputs.

export interface Entry {
  readonly key: string
  readonly controller: AbortController
  /** The inputs it holds while it is being made. */
  readonly inputs: Entry[]
  readonly cost: Map<string, number>
  readonly reads: { first: number; last: number }
  /** The inputs of a stage without `compute`, until they are paid for. */
  handedOn?: Entry[]
  /** Another value's cost includes this one's. */
  isPaidFor?: boolean
  promise?: Promise<unknown>
  result?: { readonly value: unknown }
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

export function addReadsOfInputs({ reads, inputs }: Entry): void {
  for (const input of inputs) {
    reads.first = Math.min(reads.first, input.reads.first)
    reads.last = Math.max(reads.last, input.reads.last)
  }
}

export function promote(entry: Entry, priority: number): void {
  if (priority >= entry.priority) return
  entry.priority = priority
  for (const input of entry.inputs) promote(input, priority)
}

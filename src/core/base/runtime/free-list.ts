// A best-fit allocator whose table of free ranges lives in the shared memory itself, so any thread can use it.
import { MAXIMUM_PAGES, PAGE_BYTES, refreshMemory, sharedMemory } from './memory'

const UNIT_BYTES = 64
/** The first megabyte holds the kernels' constants. */
const TABLE_OFFSET = 1 << 20
const TABLE_BYTES = 1 << 20
const HEAP_START = (TABLE_OFFSET + TABLE_BYTES) / UNIT_BYTES
const GROWTH_PAGES = 512

// The table's header, in units. Free ranges follow as (start, length) pairs sorted by start.
const LOCK = 0
const TOP = 1
const IN_USE = 2
const END = 3
const RANGES = 4

export class OutOfPictureMemory extends Error {
  constructor() {
    super('The frames in flight need more than 4 GB. Use a shorter window for the method, or a smaller picture.')
  }
}

let cachedTable: Int32Array | undefined

function locked<Result>(work: (table: Int32Array) => Result): Result {
  const table = (cachedTable ??= new Int32Array(sharedMemory().buffer, TABLE_OFFSET, TABLE_BYTES / 4))
  for (let tries = 0; Atomics.compareExchange(table, LOCK, 0, 1) !== 0; tries++) {
    if (tries > 1000) Atomics.wait(table, LOCK, 1, 0.2)
  }
  try {
    if (table[TOP] === 0) table.set([HEAP_START, 0, RANGES], TOP)
    return work(table)
  } finally {
    Atomics.store(table, LOCK, 0)
  }
}

/** One spare unit lets kernels read a whole vector past the last element. */
function unitsFor(bytes: number): number {
  return Math.ceil(bytes / UNIT_BYTES) + 1
}

function removeRange(table: Int32Array, at: number): void {
  table.copyWithin(at, at + 2, table[END])
  table[END] -= 2
}

function takeFreeRange(table: Int32Array, units: number): number | undefined {
  let best = -1
  for (let at = RANGES; at < table[END]; at += 2) {
    if (table[at + 1] >= units && (best < 0 || table[at + 1] < table[best + 1])) best = at
  }
  if (best < 0) return undefined
  const start = table[best]
  table[best] += units
  table[best + 1] -= units
  if (table[best + 1] === 0) removeRange(table, best)
  return start
}

function takeFromTop(table: Int32Array, units: number): number {
  const start = table[TOP]
  const pagesNeeded = Math.ceil(((start + units) * UNIT_BYTES) / PAGE_BYTES)
  if (pagesNeeded >= MAXIMUM_PAGES) throw new OutOfPictureMemory()
  if (pagesNeeded * PAGE_BYTES > sharedMemory().buffer.byteLength) {
    const pages = sharedMemory().grow(0)
    if (pagesNeeded > pages) sharedMemory().grow(Math.min(pagesNeeded + GROWTH_PAGES, MAXIMUM_PAGES - 1) - pages)
  }
  table[TOP] += units
  return start
}

/** Returns the byte offset of `bytes` of uninitialised memory. */
export function reserveBytes(bytes: number): number {
  const units = unitsFor(bytes)
  const start = locked((table: Int32Array): number => {
    const found = takeFreeRange(table, units) ?? takeFromTop(table, units)
    table[IN_USE] += units
    return found
  })
  if ((start + units) * UNIT_BYTES > sharedMemory().buffer.byteLength) refreshMemory()
  return start * UNIT_BYTES
}

export function returnBytes(offset: number, bytes: number): void {
  locked((table: Int32Array): void => {
    let start = offset / UNIT_BYTES
    let end = start + unitsFor(bytes)
    let at = RANGES
    while (at < table[END] && table[at] < start) at += 2
    const previousEnd = at > RANGES ? table[at - 2] + table[at - 1] : HEAP_START
    const nextStart = at < table[END] ? table[at] : table[TOP]
    if (start < previousEnd || end > nextStart) throw new Error('Memory was freed twice, or never allocated.')
    table[IN_USE] -= end - start
    if (at < table[END] && nextStart === end) {
      end += table[at + 1]
      removeRange(table, at)
    }
    if (at > RANGES && previousEnd === start) {
      at -= 2
      start = table[at]
      removeRange(table, at)
    }
    if (end === table[TOP]) {
      table[TOP] = start
    } else {
      table.copyWithin(at + 2, at, table[END])
      table.set([start, end - start], at)
      table[END] += 2
    }
  })
}

/** Bytes allocated and not yet freed, by all threads. */
export function bytesInUse(): number {
  return locked((table: Int32Array): number => table[IN_USE] * UNIT_BYTES)
}

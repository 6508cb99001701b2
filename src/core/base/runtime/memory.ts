export const PAGE_BYTES = 65536
export const MAXIMUM_PAGES = 65536
const INITIAL_PAGES = 32

let memory: WebAssembly.Memory | undefined

/** The WebAssembly memory that holds every picture. One thread makes it on first use; its workers join it. */
export function sharedMemory(): WebAssembly.Memory {
  return (memory ??= new WebAssembly.Memory({ initial: INITIAL_PAGES, maximum: MAXIMUM_PAGES, shared: true }))
}

export function joinMemory(existing: WebAssembly.Memory): void {
  if (memory) throw new Error('This thread already has a memory of its own.')
  memory = existing
}

/** Makes this thread see memory that another thread has grown. */
export function refreshMemory(): void {
  sharedMemory().grow(0)
}

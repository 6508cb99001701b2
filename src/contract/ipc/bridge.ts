// Kept free of imports, so that the preload script stays a few lines.
export const CALL_CHANNEL = 'stereoloom:call'
export const DROP_CHANNEL = 'stereoloom:drop'
export const EVENT_CHANNEL = 'stereoloom:event'
export const ENGINE_PORT = 'stereoloom:engine-port'

/** All that the page can reach of Electron, as `window.stereoloom`. Both ends validate what crosses it. */
export interface Bridge {
  call(name: string, input: unknown): Promise<unknown>
  /** Takes files rather than paths, because a page cannot make a `File` for a path of its choosing. */
  openDropped(files: File[]): Promise<unknown>
  listen(listener: (event: unknown) => void): void
}

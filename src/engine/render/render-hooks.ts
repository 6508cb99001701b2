export interface RenderProgress {
  readonly done: number
  readonly total: number
  /** How many of `done` an earlier run made. */
  readonly kept?: number
  /** Since the first frame was asked for. */
  readonly seconds: number
}

export interface RenderHooks {
  readonly signal?: AbortSignal
  /** Called once all checks have passed, and after each frame. */
  readonly onProgress?: (progress: RenderProgress) => void
  /** Called for each assumption about the input and each loss in the output, and to say what is kept for another run. */
  readonly onNotice?: (notice: string) => void
}

/** Reports the start, and returns what to call after each frame. */
export function countFrames({ onProgress }: RenderHooks, total: number, kept = 0): () => void {
  const start = performance.now()
  let done = kept
  onProgress?.({ done, total, kept, seconds: 0 })
  return (): void => onProgress?.({ done: ++done, total, kept, seconds: secondsSince(start) })
}

export function secondsSince(start: number): number {
  return (performance.now() - start) / 1000
}

/** One kind of track's way to its frames. Each read returns a fresh heap allocation that the caller owns. */
export interface FrameSource<Frame> {
  read(frame: number, signal?: AbortSignal): Promise<Frame>
  close?(): Promise<void>
}

/** `video` stretches the 16..235 of a limited-range YUV video to black..white. It changes no other kind of track. */
export type DepthLevels = 'as-stored' | 'video'

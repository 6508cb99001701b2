/** The 16-bit channels of a filled view's origins. */
export const enum Origin {
  /** In the source picture for seen pixels, in the virtual view for invented ones; -1 if no one place was copied. */
  X = 0,
  Y = 1,
  /** The frame copied from, less this frame. */
  FrameOffset = 2,
  /** 0 to 255. */
  Confidence = 3,
  Channels = 4,
}

@inline
export function originAt(origins: usize, index: i32): usize {
  return origins + <usize>index * (2 * Origin.Channels)
}

/** `place` is x, with y in its upper half. */
@inline
export function storeOrigin(origins: usize, index: i32, place: u32, frameOffset: i32, confidence: i32): void {
  const times = (<u64>(frameOffset & 0xffff) << (16 * Origin.FrameOffset)) | (<u64>confidence << (16 * Origin.Confidence))
  store<u64>(originAt(origins, index), (<u64>place << (16 * Origin.X)) | times)
}

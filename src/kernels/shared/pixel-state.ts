// `PixelState` in core/base/picture/view.ts says what each means.
export const WARPED: u8 = 0
export const HOLE: u8 = 1
export const SEEN: u8 = 2
export const INVENTED: u8 = 3

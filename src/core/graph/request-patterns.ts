// How long a render in frame order keeps a value that a stage asked for. Any other `keepUntil` names an output frame,
// as for a sliding window; the default is the value's own frame.

/** Nothing else will ask for it, or it is cheaper to make again than to keep. */
export const SINGLE_USE = -1

/** Neither the value nor whatever is made for it is kept, as when a stage looks far ahead. */
export const TRANSIENT = -Infinity

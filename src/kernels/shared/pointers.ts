// What an address points at. To the compiler all are `usize`; the generated wrappers hold callers to them.

export type Bytes = usize
export type Shorts = usize
export type Ushorts = usize
export type Ints = usize
export type Uints = usize
export type Floats = usize
export type Doubles = usize
/** Of any element type. */
export type Untyped = usize
/** 8 or 16 bits a channel. The wrapper fills in `deep` from a kernel's first, and `xDeep` from the one called `x`. */
export type Pixels = usize
/** `Pixels`, or a word a pixel, such as Lab. */
export type PixelsOrWords = usize

/* eslint-disable @typescript-eslint/no-unused-vars -- Only the wrappers' generator reads these type arguments. */
/** A whole plane. The wrapper fills in `xWidth` and `xHeight` from the one called `x`, or else `width` and `height`. */
export type Sized<Pointer> = usize
/** 0 if the caller leaves it out. */
export type Optional<Pointer> = usize
/** A list of addresses. */
export type Table<Pointer> = usize

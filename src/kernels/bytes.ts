// JavaScript copies, fills and scans shared memory one atomic word at a time, which is several times slower.
import { Bytes, Untyped } from './shared/pointers'

export function copyBytes(target: Untyped, source: Untyped, bytes: u32): void {
  memory.copy(target, source, bytes)
}

/** Repeats the first 16 bytes of `target`. It may write up to 15 bytes past `bytes`, into the allocation's padding. */
export function repeatVector(target: Untyped, bytes: u32): void {
  const pattern = v128.load(target)
  for (let at: usize = 16; at < <usize>bytes; at += 16) v128.store(target + at, pattern)
}

/** The first index from `start` whose byte equals `value` (or differs, if not `equal`); `end` if there is none. */
export function findByte(bytes: Bytes, start: i32, end: i32, value: i32, equal: bool): i32 {
  const wanted = i8x16.splat(<i8>value)
  const flip = equal ? 0 : 0xffff
  for (let at = start; at < end; at += 16) {
    const hits = i8x16.bitmask(i8x16.eq(v128.load(bytes + at), wanted)) ^ flip
    if (hits) return min(at + ctz(hits), end)
  }
  return end
}

/** A number in [0, 1) that depends only on three integers. */
export function hash(x: number, y = 0, seed = 0): number {
  let bits = Math.imul(x, 0x27d4eb2d) ^ Math.imul(y + 0x3c6ef372, 0x165667b1) ^ Math.imul(seed + 1, 0x1b873593)
  bits = Math.imul(bits ^ (bits >>> 15), 0x2c1b3c6d)
  bits = Math.imul(bits ^ (bits >>> 13), 0x297a2d39)
  return ((bits ^ (bits >>> 16)) >>> 8) / 0x1000000
}

/** A repeatable sequence of numbers in [0, 1). */
export function randomSequence(seed: number): () => number {
  let index = 0
  return (): number => hash(index++, 0, seed)
}

/** Smooth noise about 0 that repeats every 1 in u and v. The numbers of cells in a repeat are powers of two. */
export function noise(u: number, v: number, columns: number, rows: number, seed: number): number {
  const x = Math.floor(u * columns)
  const y = Math.floor(v * rows)
  const s = u * columns - x
  const t = v * rows - y
  const across = s * s * (3 - 2 * s)
  const left = x & (columns - 1)
  const right = (x + 1) & (columns - 1)
  const top = y & (rows - 1)
  const bottom = (y + 1) & (rows - 1)
  const upper = hash(left, top, seed) * (1 - across) + hash(right, top, seed) * across
  const lower = hash(left, bottom, seed) * (1 - across) + hash(right, bottom, seed) * across
  return upper + (lower - upper) * t * t * (3 - 2 * t) - 0.5
}

/** Octaves of `noise`, each twice as fine and `roughness` times as strong. */
export function clouds(u: number, v: number, cells: number, octaves: number, seed: number, roughness = 0.6): number {
  let sum = 0
  for (let octave = 0, strength = 1; octave < octaves; octave++, strength *= roughness) {
    sum += strength * noise(u, v, cells << octave, cells << octave, seed + octave)
  }
  return sum
}

/** 32 well-mixed bits from two integers. Random choices are seeded by position, so they repeat on any thread. */
export function positionHash(position: number, salt: number): number {
  let bits = Math.imul(position, 0x9e3779b1) ^ Math.imul(salt + 1, 0x85ebca6b)
  bits = Math.imul(bits ^ (bits >>> 15), 0x2c1b3c6d)
  bits = Math.imul(bits ^ (bits >>> 12), 0x297a2d39)
  return (bits ^ (bits >>> 15)) >>> 0
}

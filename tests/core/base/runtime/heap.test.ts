import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { bytesInUse, OutOfPictureMemory } from '../../../../src/core/base/runtime/free-list'
import { allocate, free, scoped } from '../../../../src/core/base/runtime/heap'
import { SEEDED } from '../../../support/painted'

describe('the heap', () => {
  it('never overlaps live arrays or their padding, and merges everything that is freed', () => {
    const steps = fc.array(fc.record({ bytes: fc.nat(5000), frees: fc.boolean(), which: fc.nat() }), { size: 'large' })
    fc.assert(
      fc.property(steps, (steps) => {
        const before = bytesInUse()
        const probe = () => scoped(() => allocate(Uint8Array, 1 << 20).byteOffset)
        const firstPlace = probe()
        const live: Uint8Array[] = []
        for (const { bytes, frees, which } of steps) {
          if (frees && live.length > 0) free(live.splice(which % live.length, 1))
          else live.push(allocate(Uint8Array, bytes))
          const sorted = live.toSorted((a, b) => a.byteOffset - b.byteOffset)
          const gaps = sorted.slice(1).map((array, at) => array.byteOffset - sorted[at].byteOffset - sorted[at].length)
          expect(Math.min(...gaps)).toBeGreaterThanOrEqual(16)
        }
        expect(live.every((array) => array.byteOffset % 16 === 0)).toBe(true)
        free(live)
        expect([bytesInUse(), probe()]).toEqual([before, firstPlace])
      }),
      SEEDED,
    )
  })

  it('frees what a scope made except its result, through nested scopes', () => {
    const before = bytesInUse()
    const result = scoped(() => {
      const inner = scoped(() => ({ dropped: allocate(Int32Array, 9000), kept: allocate(Uint8Array, 64).fill(7) }))
      allocate(Float32Array, 9000)
      return { planes: [inner.kept, inner.kept] }
    })
    expect(bytesInUse() - before).toBe(128)
    scoped(() => void allocate(Uint8Array, 64).fill(1))
    expect([...result.planes[0]]).toEqual(Array(64).fill(7))
    free(result)
    expect(bytesInUse()).toBe(before)
  })

  it('frees a scope that throws, and survives a request that is too large', () => {
    const before = bytesInUse()
    expect(() => scoped(() => [allocate(Uint8Array, 100), allocate(Float32Array, 2 ** 30)])).toThrow(OutOfPictureMemory)
    expect(bytesInUse()).toBe(before)
  })

  it('refuses to free twice', () => {
    const [first, second] = [allocate(Uint8Array, 10), allocate(Uint8Array, 10)]
    free(first)
    expect(() => free(first)).toThrow(/freed twice/)
    free(second)
    expect(() => free(second)).toThrow(/freed twice/)
  })

  it('keeps arrays valid when the memory grows', () => {
    const early = allocate(Int32Array, 3).fill(-5)
    const large = allocate(Uint8Array, 80 << 20)
    large[large.length - 1] = 9
    expect([...early, large.at(-1)]).toEqual([-5, -5, -5, 9])
    free([early, large])
  })
})

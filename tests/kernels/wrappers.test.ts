import { join } from 'node:path'
import ts from 'typescript'
import { expect, it } from 'vitest'
import { wrappersSource } from '../../scripts/kernels/wrappers.mjs'
import { allocate, allocateFilled, scoped } from '../../src/core/base/runtime/heap'
import { kernels, pointerTo } from '../../src/core/base/runtime/kernels'

const PREAMBLE = `
  import { kernels, pointerTo } from '../../src/core/base/runtime/kernels'
  import { structs, tableOf } from '../../src/core/base/runtime/structs'
  import type { BytePlane, FloatPlane, Picture } from '../../src/core/base/picture/plane'
  declare const picture: Picture, floats: FloatPlane, bytes: BytePlane, ints: Int32Array
  const warp = { picture, disparity: floats, perDisparity: 1, offset: 0, warpedPicture: picture, warpedDisparity: floats }
  const voters = structs.VotingPatches({ matches: tableOf([ints]), weights: tableOf([floats]) })
  kernels.warpRows({ ...warp, tear: 1, state: bytes })
  kernels.sumOfFloats({ values: pointerTo(floats, 4), start: 0, end: 1 })`

/** Each is one line after the preamble, with a part of the compiler's complaint. */
const MISTAKES = [
  ['a missing argument', 'kernels.warpRows({ ...warp, state: bytes })', "'tear' is missing"],
  ['an unknown argument', 'kernels.warpRows({ ...warp, tear: 1, state: bytes, width: 9 })', "'width' does not exist"],
  ['floats for bytes', 'kernels.warpRows({ ...warp, tear: 1, state: floats })', "'FloatPlane' is not assignable"],
  ['bytes for floats', 'kernels.warpRows({ ...warp, tear: 1, state: bytes, disparity: bytes })', "'BytePlane' is not"],
  ['floats for a picture', 'kernels.makeOpaque({ picture: floats, count: 1 })', "'FloatPlane' is not assignable"],
  ['a bare address', 'kernels.sumOfFloats({ values: floats.data.byteOffset, start: 0, end: 1 })', "'number' is not"],
  [
    'a pointer into bytes for floats',
    'kernels.sumOfFloats({ values: pointerTo(bytes), start: 0, end: 1 })',
    'Uint8Array',
  ],
  [
    'a table of another type',
    'structs.VotingPatches({ matches: tableOf([ints]), weights: tableOf([ints]) })',
    'Int32Array',
  ],
  ['another struct', 'kernels.matchMates({ field: voters, shifts: floats })', "'Pointer<VotingPatches>' is not"],
]

it('compiles sound calls, and refuses each mistake', { timeout: 60_000 }, () => {
  const path = join(import.meta.dirname, 'calls.ts').replaceAll('\\', '/')
  const source = ts.createSourceFile(
    path,
    [PREAMBLE, ...MISTAKES.map(([, call]) => call)].join('\n'),
    ts.ScriptTarget.ES2023,
  )
  const options = {
    strict: true,
    target: ts.ScriptTarget.ES2023,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    types: [],
  }
  const host = ts.createCompilerHost(options)
  const { getSourceFile } = host
  host.getSourceFile = (name, version) => (name === path ? source : getSourceFile(name, version))
  const complaints = ts
    .createProgram([path], options, host)
    .getSemanticDiagnostics(source)
    .map(({ start, messageText }) => [
      MISTAKES[source.getLineAndCharacterOfPosition(start!).line - PREAMBLE.split('\n').length]?.[0],
      ts.flattenDiagnosticMessageText(messageText, ' '),
    ])
  expect(complaints).toEqual(MISTAKES.map(([name, , words]) => [name, expect.stringContaining(words)]))
})

it('counts a pointer in elements, and answers with a boolean', () =>
  scoped(() => {
    const values = allocate(Float32Array, 6)
    values.set([1, 2, 4, 8, 16, 32])
    expect(kernels.sumOfFloats({ values: pointerTo(values, 2), start: 0, end: 3 })).toBe(28)
    const patch = { frame: allocateFilled(Uint32Array, 4), corner: 0, width: 4, side: 1, lowestTag: 1, tagBits: 0 }
    const answers = [0, ~0].map((bits) => kernels.patchCovers({ ...patch, mask: allocateFilled(Uint32Array, 4, bits) }))
    expect(answers).toEqual([true, false])
  }))

it('refuses a plane that gives the size and may be left out', () => {
  const type = { name: 'Optional', of: { name: 'Sized', of: { name: 'Bytes' } } }
  const kernel = { name: 'blur', file: 'blur.ts', parameters: [{ name: 'mask', type }], result: { name: 'void' } }
  expect(() => wrappersSource({ kernels: [kernel], structs: [] })).toThrow('blur.ts: mask of blur is Sized')
})

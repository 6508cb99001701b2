import { ESLint } from 'eslint'
import { describe, expect, it } from 'vitest'

const eslint = new ESLint()

async function rulesBroken(filePath: string, code: string) {
  const [result] = await eslint.lintText(code, { filePath })
  return result.messages.map((message) => message.ruleId ?? message.message)
}

describe('the direction of imports', () => {
  it.each([
    ['src/core/a.ts', "import '../engine/b'"],
    ['src/core/deep/a.ts', "export * from '../../renderer/b'"],
    ['src/core/a.ts', "import 'node:fs'"],
    ['src/core/a.ts', "import 'path'"],
    ['src/core/a.ts', "import 'electron'"],
    ['src/contract/a.ts', "import '../core/b'"],
    ['src/kernels/a.ts', "import '../core/b'"],
    ['src/engine/a.ts', "import 'electron'"],
    ['src/engine/a.ts', "import 'electron-log/main'"],
    ['src/engine/a.ts', "await import('../cli/b')"],
    ['src/cli/a.ts', "import '../main/b'"],
    ['src/main/a.ts', "import '../renderer/b'"],
    ['src/preload/a.ts', "import '../engine/b'"],
    ['src/renderer/a.ts', "import 'electron'"],
    ['src/renderer/ABox.vue', '<script lang="ts">\nimport \'../engine/b\'\n</script>'],
  ])('refuses in %s: %s', async (file, code) => {
    expect(await rulesBroken(file, code)).toEqual(['layers/import-direction'])
  })

  it.each([
    ['src/core/a.ts', "import '../kernels/b'"],
    ['src/engine/a.ts', "import 'node:fs'"],
    ['src/main/a.ts', "import 'electron'"],
    ['src/renderer/features/viewer/a.ts', "import '../engine/b'"],
    ['src/renderer/a.ts', "import '../core/b'"],
  ])('allows in %s: %s', async (file, code) => {
    expect(await rulesBroken(file, code)).toEqual([])
  })

  it.each(['process.exit()', 'document.close()'])('keeps %s out of the core', async (code) => {
    expect(await rulesBroken('src/core/a.ts', code)).toEqual(['no-restricted-globals'])
  })
})

describe('annotations', () => {
  const RETURN_TYPE = '@typescript-eslint/explicit-function-return-type'

  it.each([
    'export const doubled = [1].map((value) => value * 2)',
    'export const same = [1].map(function (value) { return value })',
    'export const stage = define({ compute: ({ width }) => width })',
    'export const action: Action = { run: (event) => event }',
    'export function adder(a: number): Adder { return (b) => a + b }',
  ])('may be left to the context in: %s', async (code) => {
    expect(await rulesBroken('src/core/a.ts', code)).toEqual([])
  })

  it.each([
    ['export function one() { return 1 }', RETURN_TYPE],
    ['export const one = () => 1', RETURN_TYPE],
    ['export default () => 1', RETURN_TYPE],
    ['export const loose = { one: () => 1 }', RETURN_TYPE],
    ['export class A { one() { return 1 } }', RETURN_TYPE],
    ['run(() => { const one = () => 1; return one })', RETURN_TYPE],
    ['define({ one() { return 1 } })', 'no-restricted-syntax'],
    ['define({ same(value): number { return value } })', 'no-restricted-syntax'],
    ['export function same({ value }): number { return value }', 'no-restricted-syntax'],
    ['export const same = (value): number => value', 'no-restricted-syntax'],
    ['export class A { same(value): number { return value } }', 'no-restricted-syntax'],
  ])('are required in the source, and not in tests, of: %s', async (code, rule) => {
    expect(await rulesBroken('src/core/a.ts', code)).toEqual([rule])
    expect(await rulesBroken('tests/a.ts', code)).toEqual([])
  })

  it('are checked in kernels, behind their decorators', async () => {
    const broken = await rulesBroken('src/kernels/a.ts', '@inline\nexport function one() { return 1 }')
    expect(broken).toEqual(['@typescript-eslint/explicit-function-return-type'])
  })
})

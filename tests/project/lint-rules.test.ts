import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { ESLint } from 'eslint'
import { describe, expect, it, onTestFinished } from 'vitest'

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
    ['src/renderer/features/a.ts', "import '../state/b'"],
    ['src/renderer/a.ts', "import './shell/b'"],
    ['src/core/fill/a.ts', "import '../warp/b'"],
    ['src/renderer/a.ts', "import '../core/b'"],
  ])('allows in %s: %s', async (file, code) => {
    expect(await rulesBroken(file, code)).toEqual([])
  })

  it.each(['process.exit()', 'document.close()'])('keeps %s out of the core', async (code) => {
    expect(await rulesBroken('src/core/a.ts', code)).toEqual(['no-restricted-globals'])
  })
})

describe('the order of layers', () => {
  it.each([
    ['src/core/base/picture/a.ts', "export type { B } from '../../graph/b'"],
    ['src/core/warp/a.ts', "import '../fill/fillers/b'"],
    ['src/renderer/base/a.ts', "import '../state/b'"],
    ['src/renderer/shared/picture/a.ts', "export type { B } from '../../features/viewer/b'"],
    ['src/renderer/features/viewer/a.ts', "export type A = import('../../shell/b').B"],
    ['src/renderer/features/viewer/ABox.vue', '<script lang="ts">\nawait import(\'../../shell/b\')\n</script>'],
    ['src/renderer/shell/a.ts', "import '../main'"],
    ['src/renderer/unlisted/a.ts', "import '../base/b'"],
  ])('refuses in %s: %s', async (file, code) => {
    expect(await rulesBroken(file, code)).toContain('layers/import-direction')
  })
})

describe('cycles', () => {
  /** Lints a folder of its own, and gives the messages by file. */
  async function cyclesIn(files: Record<string, string>) {
    const root = mkdtempSync(join(tmpdir(), 'cycles-'))
    onTestFinished(() => rmSync(root, { recursive: true }))
    for (const [name, code] of Object.entries(files)) {
      mkdirSync(dirname(join(root, name)), { recursive: true })
      writeFileSync(join(root, name), code)
    }
    const { plugins, languageOptions } = await eslint.calculateConfigForFile('src/renderer/a.ts')
    const results = await new ESLint({
      cwd: root,
      overrideConfigFile: true,
      overrideConfig: {
        files: ['**/*.ts'],
        plugins: { layers: plugins.layers },
        languageOptions: { parser: languageOptions.parser },
        rules: { 'layers/no-cycles': ['error', root] },
      },
    }).lintFiles('.')
    return results.flatMap(({ messages }) => messages.map(({ message }) => message.replaceAll('\\', '/')))
  }

  it('are found between files, through types and dynamic imports', async () => {
    const found = await cyclesIn({
      'a.ts': "import type { B } from './b'",
      'b.ts': "export * from './c'",
      'c.ts': "await import('./a')",
      'd.ts': "import './a'",
    })
    expect(found).toHaveLength(3)
    expect(found[0]).toBe('An import cycle: a.ts imports b.ts here, and b.ts imports c.ts, and c.ts imports a.ts.')
  })

  it('are found between sibling folders at any depth, though no files form one', async () => {
    const found = await cyclesIn({
      'x/y/one/a.ts': "import '../two/deep/b'",
      'x/y/two/deep/b.ts': '',
      'x/y/two/C.vue': '<script lang="ts">\nimport \'../one/d\'\n</script>',
      'x/y/one/d.ts': '',
    })
    expect(found).toEqual(['An import cycle: x/y/one imports x/y/two here, and x/y/two/C.vue imports x/y/one.'])
  })

  it('are found between a folder and a file beside it', async () => {
    expect(await cyclesIn({ 'a.ts': "import './a/b'", 'a/b.ts': '', 'a/c.ts': "import '../a'" })).toHaveLength(2)
  })

  it('are not found where two ways lead to one file', async () => {
    const diamond = { 'a.ts': "import './x/b'\nimport './y/c'", 'x/b.ts': "import '../d'", 'y/c.ts': "import '../d'" }
    expect(await cyclesIn({ ...diamond, 'd.ts': '' })).toEqual([])
  })

  it.each([
    ['src/renderer/state/project.ts', "import './clip'"],
    ['src/core/graph/key.ts', "import './stage'"],
  ])('are refused in %s', async (file, code) => {
    expect(await rulesBroken(file, code)).toEqual(['layers/no-cycles'])
  })
})

describe('annotations', () => {
  const RETURN_TYPE = '@typescript-eslint/explicit-function-return-type'

  it.each([
    'export const doubled = [1].map((value) => value * 2)',
    'export const same = [1].map(function (value) { return value })',
    'export const stage = define({ compute: ({ width }) => width })',
    'export const actions = grouped([{ run: () => { start() } }])',
    'port.onmessage = ({ data }) => data',
    'export const action: Action = { run: (event) => event }',
    'export function adder(a: number): Adder { return (b) => a + b }',
  ])('may be left to the context in: %s', async (code) => {
    expect(await rulesBroken('src/core/a.ts', code)).toEqual([])
  })

  it.each([
    ['export function one() { return 1 }', RETURN_TYPE],
    ['export const one = () => 1', RETURN_TYPE],
    ['export default () => 1', RETURN_TYPE],
    ['export const loose = { one: () => 1 }', 'no-restricted-syntax'],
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

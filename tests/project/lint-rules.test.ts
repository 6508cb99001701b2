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
    ['src/renderer/viewer/a.ts', "import '../engine/b'"],
    ['src/renderer/a.ts', "import '../core/b'"],
  ])('allows in %s: %s', async (file, code) => {
    expect(await rulesBroken(file, code)).toEqual([])
  })

  it.each(['process.exit()', 'document.close()'])('keeps %s out of the core', async (code) => {
    expect(await rulesBroken('src/core/a.ts', code)).toEqual(['no-restricted-globals'])
  })
})

describe('annotations', () => {
  it('are required of callbacks in the source, and not in tests', async () => {
    const code = 'export const doubled = [1].map((value) => value * 2)'
    expect((await rulesBroken('src/core/a.ts', code)).sort()).toEqual([
      '@typescript-eslint/explicit-function-return-type',
      'no-restricted-syntax',
    ])
    expect(await rulesBroken('tests/a.ts', code)).toEqual([])
  })

  it('are checked in kernels, behind their decorators', async () => {
    const broken = await rulesBroken('src/kernels/a.ts', '@inline\nexport function one() { return 1 }')
    expect(broken).toEqual(['@typescript-eslint/explicit-function-return-type'])
  })
})

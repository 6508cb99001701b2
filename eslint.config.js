import { join } from 'node:path'
import js from '@eslint/js'
import vue from 'eslint-plugin-vue'
import { defineConfig, globalIgnores } from 'eslint/config'
import globals from 'globals'
import typescript from 'typescript-eslint'
import { assemblyScriptParser } from './scripts/lint/assemblyscript-parser.mjs'
import { importDirection } from './scripts/lint/import-direction.mjs'
import { sourceRoot } from './scripts/lint/imports.mjs'
import { cyclicImports, noCycles } from './scripts/lint/no-cycles.mjs'

/** What each folder of src/ may import besides itself, and the `order` of its own layers: each imports only earlier ones. */
const layers = {
  kernels: { folders: [] },
  contract: { folders: [] },
  core: {
    folders: ['kernels', 'contract'],
    order: ['base', 'graph', 'vision', 'depth', 'warp', 'fill', 'edit', 'output', 'analysis', 'top'],
  },
  engine: { folders: ['core', 'contract'], node: true },
  api: { folders: ['engine', 'core', 'contract'], node: true },
  cli: { folders: ['engine', 'core', 'contract'], node: true },
  main: { folders: ['engine', 'core', 'contract'], node: true, electron: true },
  preload: { folders: ['contract'], electron: true },
  renderer: { folders: ['core', 'contract'], order: ['base', 'state', 'shared', 'features', 'shell'] },
}

const NODE_GLOBALS = ['process', 'Buffer', 'require', '__dirname', '__filename', 'setImmediate', 'global']
const DOM_GLOBALS = ['window', 'document', 'navigator', 'self', 'localStorage', 'fetch', 'OffscreenCanvas', 'ImageData']

const OBJECT_METHOD = `:matches(${[
  'Property:matches([method=true], [kind="get"]) > :function',
  'VariableDeclarator:not([id.typeAnnotation]) > ObjectExpression > Property > :function',
].join(', ')})`
/** Any other function is an inline callback, and the compiler refuses one whose context gives it no types. */
const DECLARED_FUNCTION = `:matches(${[
  'FunctionDeclaration',
  OBJECT_METHOD,
  ':matches(MethodDefinition, ExportDefaultDeclaration) > :function',
  'PropertyDefinition:not([typeAnnotation]) > :function',
  'VariableDeclarator:not([id.typeAnnotation]) > :function',
].join(', ')})`
const BARE_PARAMETER = ':matches(Identifier, ObjectPattern, ArrayPattern, RestElement).params:not([typeAnnotation])'

function withoutCycles(folder) {
  const root = join(sourceRoot, folder)
  return {
    files: [`src/${folder}/**/*.{ts,vue}`],
    settings: { cyclicImports: cyclicImports(root) },
    rules: { 'layers/no-cycles': ['error', root] },
  }
}

export default defineConfig(
  globalIgnores(['out', 'dist', 'src/kernels/generated', 'test-results', 'playwright-report']),
  js.configs.recommended,
  typescript.configs.recommended,
  {
    linterOptions: { reportUnusedDisableDirectives: 'error' },
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  { files: ['**/*.{js,mjs}'], languageOptions: { globals: globals.node } },
  {
    files: ['tests/**'],
    rules: { '@typescript-eslint/no-unused-expressions': ['error', { allowTaggedTemplates: true }] },
  },
  {
    files: ['**/*.vue'],
    extends: [vue.configs['flat/recommended-error'], vue.configs['flat/essential']],
    languageOptions: { globals: globals.browser, parserOptions: { parser: typescript.parser } },
    rules: {
      // Prettier lays the templates out.
      ...vue.configs['no-layout-rules'].rules,
      // The type checker knows which names exist and which props are optional.
      'no-undef': 'off',
      'vue/require-default-prop': 'off',
    },
  },
  {
    files: ['src/**/*.{ts,vue}'],
    plugins: { layers: { rules: { 'import-direction': importDirection, 'no-cycles': noCycles } } },
    rules: {
      'layers/import-direction': ['error', layers],
      '@typescript-eslint/explicit-function-return-type': [
        'error',
        { allowExpressions: true, allowHigherOrderFunctions: false, allowDirectConstAssertionInArrowFunctions: false },
      ],
      'no-restricted-syntax': [
        'error',
        { selector: `${DECLARED_FUNCTION} > ${BARE_PARAMETER}`, message: 'Annotate the type of this parameter.' },
        // The rule above takes an object's methods for callbacks.
        { selector: `${OBJECT_METHOD}:not([returnType])`, message: 'Annotate the return type of this method.' },
      ],
    },
  },
  Object.keys(layers)
    .filter((folder) => layers[folder].order)
    .map(withoutCycles),
  {
    files: ['src/{core,contract}/**'],
    rules: { 'no-restricted-globals': ['error', ...NODE_GLOBALS, ...DOM_GLOBALS] },
  },
  { files: ['src/renderer/**'], rules: { 'no-restricted-globals': ['error', ...NODE_GLOBALS] } },
  {
    files: ['src/kernels/**/*.ts'],
    languageOptions: { parser: assemblyScriptParser },
    // In AssemblyScript == is already strict, and integer literals have 64 bits.
    rules: { eqeqeq: 'off', 'no-loss-of-precision': 'off' },
  },
)

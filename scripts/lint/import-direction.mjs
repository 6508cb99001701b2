import { isBuiltin } from 'node:module'
import { dirname, join, relative, resolve, sep } from 'node:path'
import { fileURLToPath } from 'node:url'

const sourceRoot = join(fileURLToPath(new URL('../..', import.meta.url)), 'src')
const layerOf = (path) => relative(sourceRoot, path).split(sep)[0]

/** What is wrong with importing `specifier` from `file`, if anything. */
function fault(layers, file, specifier) {
  const from = layerOf(file)
  const { folders = [], node, electron } = layers[from] ?? {}
  if (isBuiltin(specifier)) return node ? undefined : `src/${from} must run without Node.`
  if (/^(electron($|[/-])|@electron\/)/.test(specifier)) {
    return electron ? undefined : `src/${from} must run without Electron.`
  }
  if (!specifier.startsWith('.')) return undefined
  const to = layerOf(resolve(dirname(file), specifier))
  const allowed = to === from || folders.includes(to) || !(to in layers)
  return allowed ? undefined : `src/${from} may not import src/${to}.`
}

/** Resolves each import, so that neither a folder of the same name nor a dynamic import confuses it. */
export const importDirection = {
  meta: { type: 'problem', schema: [{ type: 'object' }] },
  create(context) {
    const check = ({ source }) => {
      const message = typeof source?.value === 'string' && fault(context.options[0], context.filename, source.value)
      if (message) context.report({ node: source, message })
    }
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportAllDeclaration: check,
      ExportNamedDeclaration: check,
    }
  },
}

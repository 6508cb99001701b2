import { isBuiltin } from 'node:module'
import { dirname, resolve } from 'node:path'
import { checkImports, namesFrom, sourceRoot } from './imports.mjs'

/** What is wrong with an import from one of a folder's ordered layers to another, if anything. */
function faultWithin(folder, order, from, to) {
  const unknown = [from, to].find((names) => names.length > 1 && !order.includes(names[0]))
  if (unknown) return `src/${folder}/${unknown[0]} is none of the layers in eslint.config.js.`
  // A file beside the layers is an entry point, which stands above them all.
  const rank = (names) => (names.length > 1 ? order.indexOf(names[0]) : order.length)
  return rank(to) > rank(from)
    ? `src/${folder}/${from[0]} may not import src/${folder}/${to[0]}, which is above it.`
    : undefined
}

/** What is wrong with importing `specifier` from `file`, if anything. */
function fault(layers, file, specifier) {
  const [from, ...insideFrom] = namesFrom(sourceRoot, file)
  const { folders = [], node, electron, order } = layers[from] ?? {}
  if (isBuiltin(specifier)) return node ? undefined : `src/${from} must run without Node.`
  if (/^(electron($|[/-])|@electron\/)/.test(specifier)) {
    return electron ? undefined : `src/${from} must run without Electron.`
  }
  if (!specifier.startsWith('.')) return undefined
  const [to, ...insideTo] = namesFrom(sourceRoot, resolve(dirname(file), specifier))
  if (to === from) return order && faultWithin(from, order, insideFrom, insideTo)
  return folders.includes(to) || !(to in layers) ? undefined : `src/${from} may not import src/${to}.`
}

/** Resolves each import, so that neither a folder of the same name nor a dynamic import confuses it. */
export const importDirection = {
  meta: { type: 'problem', schema: [{ type: 'object' }] },
  create: (context) => checkImports(context, (specifier) => fault(context.options[0], context.filename, specifier)),
}

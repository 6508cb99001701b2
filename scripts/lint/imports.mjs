import { join, relative, sep } from 'node:path'
import { fileURLToPath } from 'node:url'

export const sourceRoot = join(fileURLToPath(new URL('../..', import.meta.url)), 'src')

/** The names that lead from a folder to a path. The first is `..` if the path lies outside it. */
export const namesFrom = (folder, path) => relative(folder, path).split(sep)

/** A rule's listeners, which report what `fault` finds wrong with the specifier of any import, of types or not. */
export function checkImports(context, fault) {
  const check = ({ source }) => {
    const message = typeof source?.value === 'string' && fault(source.value)
    if (message) context.report({ node: source, message })
  }
  return {
    ImportDeclaration: check,
    ImportExpression: check,
    ExportAllDeclaration: check,
    ExportNamedDeclaration: check,
    TSImportType: check,
  }
}

// Within any folder, the files and folders that it holds must import one another in one direction only. That rules out
// cycles of files too, because each is a cycle among the children of the nearest folder that holds them all.
import { readdirSync, readFileSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import typescript from 'typescript'
import { checkImports, namesFrom } from './imports.mjs'

/** An editor keeps the rule loaded while the files change. */
const FRESH_MS = 5000
const surveys = new Map()

/** The two children of one folder that an import joins, as paths from the root. Undefined if it leaves the root. */
function siblingsOf(root, file, specifier) {
  if (!specifier.startsWith('.')) return undefined
  const target = resolve(dirname(file), /\.\w+$/.test(specifier) ? specifier : `${specifier}.ts`)
  const [from, to] = [namesFrom(root, file), namesFrom(root, target)]
  if (to[0] === '..') return undefined
  const depth = from.findIndex((name, at) => name !== to[at]) + 1 || from.length
  return { from: from.slice(0, depth).join('/'), to: to.slice(0, depth).join('/') }
}

/** For each file and folder under the root, the siblings that it imports, and a file in it that does so. */
function survey(root) {
  const graph = new Map()
  for (const name of readdirSync(root, { recursive: true }).filter((each) => /\.(ts|vue)$/.test(each))) {
    const file = join(root, name)
    for (const { fileName } of typescript.preProcessFile(readFileSync(file, 'utf8')).importedFiles) {
      const joined = siblingsOf(root, file, fileName)
      if (joined) graph.set(joined.from, (graph.get(joined.from) ?? new Map()).set(joined.to, name))
    }
  }
  return graph
}

function graphOf(root) {
  if (!(surveys.get(root)?.staleAt > Date.now()))
    surveys.set(root, { graph: survey(root), staleAt: Date.now() + FRESH_MS })
  return surveys.get(root).graph
}

/** The shortest chain of imports from one sibling to another, in words. Undefined if there is none. */
function chain(graph, start, end) {
  const reached = new Map([[start, []]])
  for (const [from, steps] of reached) {
    for (const [to, file] of graph.get(from) ?? []) {
      if (!reached.has(to)) reached.set(to, [...steps, `${file} imports ${to}`])
    }
  }
  return reached.get(end)
}

/** The imports on disk that lie on a cycle. As a setting, it makes ESLint drop its cached verdicts when they change. */
export function cyclicImports(root) {
  const graph = graphOf(root)
  return [...graph].flatMap(([from, imported]) =>
    [...imported].filter(([to]) => chain(graph, to, from)).map(([to, file]) => `${file} ${to}`),
  )
}

/** Its option is the folder to check. */
export const noCycles = {
  meta: { type: 'problem', schema: [{ type: 'string' }] },
  create(context) {
    const [root] = context.options
    return checkImports(context, (specifier) => {
      const joined = siblingsOf(root, context.filename, specifier)
      const back = joined && chain(graphOf(root), joined.to, joined.from)
      return back && `An import cycle: ${[`${joined.from} imports ${joined.to} here`, ...back].join(', and ')}.`
    })
  },
}

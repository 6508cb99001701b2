import { InputError } from '../../core/base/input-error'
import { faultAt, lineAt } from './text-file'

const DEEPEST_NESTING = 100

/** `kind` is what the file should be, such as "Stereoloom project". */
export function parseJson(path: string, text: string, kind: string): unknown {
  let json: unknown
  try {
    json = JSON.parse(text)
  } catch (error) {
    throw syntaxFault(path, text, kind, (error as Error).message)
  }
  if (isDeeperThan(json, DEEPEST_NESTING)) {
    throw new InputError(`${path} is not a ${kind}: it is nested more than ${DEEPEST_NESTING} levels deep.`)
  }
  return json
}

/** Blanks the comments and the last commas that editing by hand leaves in camera files. Every line keeps its place. */
export function strictJson(text: string): string {
  return withoutComments(text).replace(/\\.|"[^"\r\n]*"|,(?=\s*[\]}])/g, (found: string): string =>
    found === ',' ? ' ' : found,
  )
}

function withoutComments(text: string): string {
  return text.replace(/\\.|"[^"\r\n]*"|(?:\/\/|#)[^\r\n]*|\/\*[^]*?(?:\*\/|$)/g, (found: string): string =>
    /^[/#]/.test(found) ? found.replace(/[^\r\n]/g, ' ') : found,
  )
}

function isDeeperThan(value: unknown, levels: number): boolean {
  if (typeof value !== 'object' || value === null) return false
  return levels === 0 || Object.values(value).some((inner: unknown): boolean => isDeeperThan(inner, levels - 1))
}

/** V8 reports either a position, or a token with the ten characters before it. */
function syntaxFault(path: string, text: string, kind: string, message: string): InputError {
  const position = /at position (\d+)/.exec(message)?.[1]
  const context = /, \.\.\."(.*)"(\.\.\.)? is not valid JSON$/s.exec(message)?.[1]
  const cause = message.replace(/( in JSON)? at position.*|, (\.\.\.)?".*/s, '')
  const offset = position ? Number(position) : context && text.indexOf(context) + 10
  if (!offset) return new InputError(`${path} is not a ${kind}, or is damaged: ${cause}.`)
  return faultAt(path, lineAt(text, offset), `the ${kind.split(' ').at(-1)} is damaged: ${cause}.`)
}

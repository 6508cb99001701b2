// The one reader of the text files that users bring: camera files, configurations and projects.
import { readFile, stat } from 'node:fs/promises'
import { InputError } from '../../core/base/input-error'
import { describeFileError } from '../media/file-errors'

const MAX_TEXT_BYTES = 64 * 2 ** 20
const MAX_LINES = 100_000

export interface Line {
  readonly text: string
  /** From 1. */
  readonly line: number
}

export interface TextFile {
  readonly path: string
  /** Trimmed, without comments or empty lines. */
  readonly lines: readonly Line[]
  /** Whether some number leaves no doubt that commas are decimal marks. */
  readonly hasDecimalCommas: boolean
}

const LINE_END = /\r\n?|\n/
const NUMBER = /^[+-]?(\d+([.,]\d*)?|\.\d+)(e[+-]?\d+)?$/i
const FILE_ENDING = /\.[a-z][a-z\d]{1,3}$/i
const MAYBE_THOUSANDS = /^[+-]?[1-9]\d{0,2},\d{3}$/

/** Bytes that are not Unicode are an error unless a code page is given for them. */
export async function readText(path: string, codePage?: string): Promise<string> {
  const bytes = await readBytes(path)
  const encoding = unicodeFormOf(bytes)
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes)
  } catch {
    if (codePage && encoding === 'utf-8') return new TextDecoder(codePage).decode(bytes)
    const text = new TextDecoder(encoding).decode(bytes)
    const cause = `the text is not ${encoding.toUpperCase()}. Save the file as UTF-8.`
    throw faultAt(path, lineAt(text, text.indexOf('\ufffd')), cause)
  }
}

async function readBytes(path: string): Promise<Uint8Array> {
  try {
    const status = await stat(path)
    if (!status.isFile()) throw new Error('it is not a file')
    if (status.size > MAX_TEXT_BYTES) throw new Error(`it is larger than ${MAX_TEXT_BYTES / 2 ** 20} MB`)
    return await readFile(path)
  } catch (error) {
    throw new InputError(`${path} cannot be opened: ${describeFileError(error)}.`)
  }
}

/** Without a byte-order mark, UTF-16 shows in the zero half of its first character. */
function unicodeFormOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf-16le'
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return 'utf-16be'
  return 'utf-8'
}

export function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).split(LINE_END).length
}

/** These files are ASCII but for comments and file names, so a wrong guess at a code page changes no number. */
export async function readTextFile(path: string): Promise<TextFile> {
  const written = (await readText(path, 'windows-1252')).split(LINE_END, MAX_LINES + 1)
  if (written.length > MAX_LINES)
    throw new InputError(`${path} has more than ${MAX_LINES} lines, so it is no camera file.`)
  const lines = written
    .map((text: string, index: number): Line => ({ text: withoutComment(text), line: index + 1 }))
    .filter(({ text }: Line): boolean => text !== '')
  return { path, lines, hasDecimalCommas: showsDecimalCommas(lines) }
}

function showsDecimalCommas(lines: readonly Line[]): boolean {
  for (const { text } of wordsIn(lines.filter(({ text }: Line): boolean => text.includes(',')))) {
    if (text.includes(',') && NUMBER.test(text) && !MAYBE_THOUSANDS.test(text)) return true
  }
  return false
}

/** `#` outside quotes and file names, `//` as a word, or a line that starts with `//`, `%` or `;`. */
function withoutComment(text: string): string {
  // DOS editors end a file with Ctrl-Z.
  const line = text.replaceAll('\u001a', '').trim()
  if (/^(\/\/|[%;])/.test(line)) return ''
  for (const match of line.matchAll(/"[^"]*"|#[^\s#]*|\s\/\/(?=\s|$)/g)) {
    const before = line.slice(0, match.index)
    if (!match[0].startsWith('"') && !continuesName(before, match[0])) return before.trim()
  }
  return line
}

/** As in `take#2.png` and `take #2/left.yuv`, but not `left.yuv #old.yuv` or `1024 #old.yuv`. */
function continuesName(before: string, word: string): boolean {
  const lastWord = /\S*$/.exec(before.trimEnd().slice(-256))![0]
  if (lastWord === '' || FILE_ENDING.test(lastWord) || !(FILE_ENDING.test(word) || /^#\d+[\\/]/.test(word)))
    return false
  return !NUMBER.test(lastWord) && (before.endsWith(lastWord) || /^#\d/.test(word))
}

/** Split at white space, semicolons, and commas that no digit follows directly. */
export function* wordsIn(lines: readonly Line[]): Generator<Line> {
  for (const { text, line } of lines) {
    for (const [run] of text.matchAll(/[^\s;]+/g)) {
      for (const word of run.split(/,(?!\d)/)) if (word !== '') yield { text: word, line }
    }
  }
}

export function faultAt(path: string, line: number, cause: string): InputError {
  return new InputError(`${path}, line ${line}: ${cause}`)
}

/** A piece of the file, short and printable, for a message. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text)
}

export function isNumber(text: string): boolean {
  return NUMBER.test(text.replace('−', '-'))
}

/** `meaning` completes "expected a number for…". */
export function numberAt(file: TextFile, { text, line }: Line, meaning: string): number {
  const value = isNumber(text) ? Number(text.replace('−', '-').replace(',', '.')) : NaN
  if (!Number.isFinite(value))
    throw faultAt(file.path, line, `expected a number for ${meaning}, found ${quoted(text)}.`)
  if (MAYBE_THOUSANDS.test(text) && !file.hasDecimalCommas) {
    throw faultAt(file.path, line, `${text} could be ${value} or ${text.replace(',', '')}. Write it without the comma.`)
  }
  return value
}

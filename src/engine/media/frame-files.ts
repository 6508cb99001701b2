// Finds the files of a frame folder or a `%03d` pattern, in order.
import { readdir } from 'node:fs/promises'
import { basename, dirname, extname, join } from 'node:path'
import { InputError } from '../../core/base/input-error'
import { describeFileError } from './file-errors'
import type { NumberedFile } from './track-info'

const STILL_EXTENSION = /\.(png|pns|jpe?g|jps|mpo|tiff?|webp|avif|pfm|bmp|tga|dpx|exr|p[gp]m|(geo|photo)metric\.bin)$/i
/** A width of two digits needs its zero, because downloads have names such as `my%20dog.png`. */
const PLACEHOLDER = /%%|%(0\d\d?|\d?)d/g
const LAST_NUMBER = /^(.*?)(\d+)(\D*)$/
export const naturalOrder = new Intl.Collator('en', { numeric: true }).compare

export interface FramePattern {
  readonly folder: string
  readonly prefix: string
  readonly digits: number
  readonly suffix: string
}

export function isStillName(path: string): boolean {
  return STILL_EXTENSION.test(path)
}

/** Where in a file's name the frame number goes. */
export function placeholderIn(name: string): RegExpExecArray | undefined {
  return [...name.matchAll(PLACEHOLDER)].findLast((found: RegExpExecArray): boolean => found[0] !== '%%')
}

/** Undefined unless the file name holds `%d` or `%03d`. Beside one, `%%` is a percent sign. */
export function parseFramePattern(path: string): FramePattern | undefined {
  const name = basename(path)
  const match = placeholderIn(name)
  if (!match) return undefined
  return {
    folder: dirname(path),
    prefix: name.slice(0, match.index).replaceAll('%%', '%'),
    digits: Number(match[1]),
    suffix: name.slice(match.index + match[0].length).replaceAll('%%', '%'),
  }
}

export function frameFileName({ prefix, digits, suffix }: FramePattern, number: number): string {
  return prefix + String(number).padStart(digits, '0') + suffix
}

/** Undefined unless the name is one of the pattern's, with any padding. */
export function frameNumberIn({ prefix, suffix }: FramePattern, name: string): number | undefined {
  const digits = name.slice(prefix.length, name.length - suffix.length)
  const fits = name.startsWith(prefix) && name.toLowerCase().endsWith(suffix.toLowerCase()) && /^\d+$/.test(digits)
  return fits ? Number(digits) : undefined
}

/** The pattern that a frame's last number makes of its path. Undefined for any other file. */
export function patternOfFrame(path: string): string | undefined {
  const match = isStillName(path) && LAST_NUMBER.exec(basename(path, extname(path)))
  if (!match) return undefined
  const [, prefix, digits, suffix] = match.map((part: string): string => part.replaceAll('%', '%%'))
  return join(dirname(path), `${prefix}%0${digits.length}d${suffix}${extname(path)}`)
}

/** Unordered and unchecked. */
export async function filesOfPattern(pattern: FramePattern): Promise<NumberedFile[]> {
  const { folder } = pattern
  const files: NumberedFile[] = []
  for (const name of await readdir(folder).catch((): string[] => [])) {
    const number = frameNumberIn(pattern, name)
    if (number !== undefined) files.push({ path: join(folder, name), number })
  }
  return files
}

export async function framesOfPattern(path: string, pattern: FramePattern): Promise<NumberedFile[]> {
  const files = await filesOfPattern(pattern)
  if (files.length === 0) throw new InputError(`No file matches ${path}. Check the folder and the name.`)
  return inOrder(path, files)
}

export async function framesOfFolder(folder: string, assumptions: string[]): Promise<NumberedFile[]> {
  const entries = await readdir(folder).catch((error: unknown): never => {
    throw new InputError(`${folder} cannot be read: ${describeFileError(error)}.`)
  })
  const names = entries.filter((name: string): boolean => !name.startsWith('.') && isStillName(name))
  if (names.length === 0) throw new InputError(`${folder} holds no pictures. Name a folder of frames, or a video.`)
  const allSeries = [...seriesIn(folder, names.sort(naturalOrder))]
  const series = allSeries.filter(([, files]: [string, NumberedFile[]]): boolean => files.length > 1)
  if (series.length > 1) {
    const patterns = series.slice(0, 4).map(([pattern]: [string, NumberedFile[]]): string => pattern)
    throw new InputError(
      `${folder} holds several sequences (${patterns.join(', ')}). Name one, such as ${join(folder, patterns[0])}.`,
    )
  }
  if (series.length === 0 && allSeries.length === 1 && names.length === 1) return allSeries[0][1]
  if (series.length === 0) {
    if (names.length > 1) assumptions.push(`The pictures in ${folder} are not numbered; they are taken in name order.`)
    return names.map((name: string, number: number): NumberedFile => ({ path: join(folder, name), number }))
  }
  const [pattern, files] = series[0]
  const strays = names.length - files.length
  if (strays > 0) assumptions.push(`${strays} of the pictures in ${folder} are not named ${pattern} and are left out.`)
  return inOrder(folder, files)
}

/** Groups names that differ only in their last number. */
function seriesIn(folder: string, names: readonly string[]): Map<string, NumberedFile[]> {
  const series = new Map<string, NumberedFile[]>()
  for (const name of names) {
    const match = LAST_NUMBER.exec(basename(name, extname(name)))
    if (!match) continue
    const pattern = `${match[1]}%d${match[3]}${extname(name).toLowerCase()}`
    const files = series.get(pattern) ?? []
    files.push({ path: join(folder, name), number: Number(match[2]) })
    series.set(pattern, files)
  }
  return series
}

/** Numbers may advance by any step, as in every tenth frame; but a run that counts by one must be whole. */
function inOrder(track: string, files: NumberedFile[]): NumberedFile[] {
  files.sort((a: NumberedFile, b: NumberedFile): number => a.number - b.number)
  const steps = files.slice(1).map((file: NumberedFile, at: number): number => file.number - files[at].number)
  const twin = steps.indexOf(0)
  if (twin >= 0) {
    throw new InputError(`${files[twin].path} and ${files[twin + 1].path} have the same frame number. Remove one.`)
  }
  const gap = steps.findIndex((step: number): boolean => step > 1)
  if (gap >= 0 && steps.includes(1)) {
    const [from, to] = [files[gap].number + 1, files[gap + 1].number - 1]
    const missing = from === to ? `frame ${from} is` : `frames ${from}-${to} are`
    throw new InputError(
      `${track} has a gap: ${missing} missing after ${basename(files[gap].path)}. Restore or renumber the files.`,
    )
  }
  return files
}

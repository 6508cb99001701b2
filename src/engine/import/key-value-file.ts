// A file of `key value # comment` lines, with or without a colon: VSRS's configuration and iw3's flat YAML.
import { dirname } from 'node:path'
import { InputError } from '../../core/base/input-error'
import { locateFile, type Located } from './folders'
import { faultAt, numberAt, readTextFile, type Line, type TextFile } from './text-file'

export class KeyValueFile {
  private readonly values = new Map<string, Line[]>()

  /** `kind` begins a sentence: "A VSRS configuration". */
  static async read(path: string, kind: string): Promise<KeyValueFile> {
    return new KeyValueFile(await readTextFile(path), kind)
  }

  private constructor(
    private readonly file: TextFile,
    private readonly kind: string,
  ) {
    for (const { text, line } of file.lines) {
      const [whole, key] = /^([^\s=:]*)\s*[=:]?\s*/.exec(text)!
      const value = text.slice(whole.length).replace(/^(["'])(.*)\1$/, '$2')
      const given = this.values.get(key.toLowerCase()) ?? []
      if (value !== '') given.push({ text: value, line })
      this.values.set(key.toLowerCase(), given)
    }
  }

  has(key: string): boolean {
    return Boolean(this.values.get(key.toLowerCase())?.length)
  }

  entry(key: string): Line {
    const [first, ...others] = this.values.get(key.toLowerCase()) ?? []
    if (!first) throw new InputError(`${this.file.path}: ${key} is missing. ${this.kind} needs a line that gives it.`)
    const conflict = others.find(({ text }: Line): boolean => text !== first.text)
    if (conflict)
      throw faultAt(this.file.path, conflict.line, `${key} was already given another value on line ${first.line}.`)
    return first
  }

  fault(key: string, cause: string): InputError {
    return faultAt(this.file.path, this.entry(key).line, `${key} ${cause}`)
  }

  number(key: string): number {
    return numberAt(this.file, this.entry(key), key)
  }

  wholeNumber(key: string, least: number, most = Number.MAX_SAFE_INTEGER): number {
    const value = this.number(key)
    if (Number.isInteger(value) && value >= least && value <= most) return value
    const bounds = most === Number.MAX_SAFE_INTEGER ? `of at least ${least}` : `from ${least} to ${most}`
    throw this.fault(key, `must be a whole number ${bounds}, not ${this.entry(key).text}.`)
  }

  locate(key: string): Located | undefined {
    return locateFile(this.entry(key).text, dirname(this.file.path))
  }

  notFound(key: string): InputError {
    return this.fault(key, `names ${this.entry(key).text}, which is neither there nor beside this file.`)
  }
}

// The `key value # comment` configuration of MPEG's View Synthesis Reference Software.
import { dirname, isAbsolute } from 'node:path'
import { InputError } from '../../core/input-error'
import { findIgnoringCase, isFile } from './folders'
import { faultAt, numberAt, readTextFile, type Line, type TextFile } from './text-file'

export class VsrsConfig {
  private readonly values = new Map<string, Line[]>()

  static async read(path: string): Promise<VsrsConfig> {
    return new VsrsConfig(await readTextFile(path))
  }

  private constructor(private readonly file: TextFile) {
    for (const { text, line } of file.lines) {
      const [whole, key] = /^([^\s=:]*)\s*[=:]?\s*/.exec(text)!
      const value = text.slice(whole.length).replace(/^"(.*)"$/, '$1')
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
    if (!first)
      throw new InputError(`${this.file.path}: ${key} is missing. A VSRS configuration needs a line that gives it.`)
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

  /**
   * Published configurations name folders on their authors' machines, so after the path as written
   * ever shorter tails of it are tried from the configuration's folder, down to the bare name.
   */
  locate(key: string): { path: string; asWritten: boolean } | undefined {
    const written = this.entry(key).text.replaceAll('\\', '/')
    if (isAbsolute(written) && !written.startsWith('//') && isFile(written)) return { path: written, asWritten: true }
    const parts = written.split('/').filter(Boolean).slice(-32)
    for (let skipped = 0; skipped < parts.length; skipped++) {
      const path = findIgnoringCase(dirname(this.file.path), parts.slice(skipped))
      if (path && isFile(path)) return { path, asWritten: skipped === 0 }
    }
    return undefined
  }

  notFound(key: string): InputError {
    return this.fault(key, `names ${this.entry(key).text}, which is neither there nor beside this file.`)
  }
}

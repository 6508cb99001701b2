// Only a caller of the library or a command-line flag may name a module: never a project file or a farm's job.
import { realpathSync } from 'node:fs'
import { dirname, resolve } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import type { OptionValues } from '../../contract/filler-module'
import { InputError } from '../../core/base/input-error'
import type { FilledView } from '../../core/base/picture/view'
import type { Filler, FillerOptions } from '../../core/fill/fillers/filler'
import { addFiller, isNameFree } from '../../core/fill/fillers/registry'
import { VIEW } from '../../core/graph/roles'
import type { Gathering } from '../../core/graph/stage'
import { stampOf } from '../file-stamp'
import { describeFileError } from '../media/file-errors'
import { hashOf as hashOfFile } from '../models/model-store'
import { checkedFiller, optionsSchemaOf } from './declaration'
import { filesOfModule } from './module-files'
import { moduleStage } from './module-stage'

/** By real path. A thread imports a module once, so a later version of its file could not be run. */
const registered = new Map<string, Filler>()

/** Runs the module, and makes its filler a method of this process. Registering it again changes nothing. */
export async function registerFillerModule(module: string | URL): Promise<Filler> {
  const path = existingPath(module)
  const url = pathToFileURL(path).href
  const exports = (await import(/* @vite-ignore */ url).catch((error: unknown): never => {
    const reason = (error instanceof Error ? error.message : String(error)).replace(/\.$/, '')
    throw new InputError(`The filler ${path} cannot be loaded: ${reason}.`, { cause: error })
  })) as { default?: unknown }
  const declared = checkedFiller(path, exports.default)
  const { name, label = name, neighbours = 0, files: listed = [] } = declared
  const files = [...filesOfModule(path), ...listed.map((file: string): string => resolve(dirname(path), file))]
  const stamps = Object.fromEntries(files.map((file: string): [string, string] => [file, stampOf(file)]))
  const hash = (file: string): Promise<string> =>
    hashOfFile(file).catch((error: unknown): never => {
      throw new InputError(`The filler ${path} lists ${file}, which cannot be read: ${describeFileError(error)}.`)
    })
  const fingerprint = (await Promise.all(files.map(hash))).join()

  const earlier = registered.get(path)
  if (earlier?.fingerprint === fingerprint) return earlier
  if (earlier) throw new InputError(`The filler ${path} has changed since it was registered. Start a new process.`)
  if (!isNameFree(name)) throw new InputError(`There is a method named ${name} already. Rename the filler in ${path}.`)
  const gather = ({ frame, parameters, get }: Gathering<FillerOptions>): Promise<FilledView> =>
    get(moduleStage, frame, { name, url, stamps, neighbours, options: parameters as OptionValues })
  const options = optionsSchemaOf(declared)
  const filler = {
    name,
    label,
    summary: label,
    options,
    fingerprint,
    stage: { name: `module:${name}`, role: VIEW, gather },
  }
  addFiller(filler)
  registered.set(path, filler)
  return filler
}

function existingPath(module: string | URL): string {
  const text = String(module)
  // One letter before a colon is a drive.
  if (/^(?!file:)[a-z][a-z\d+.-]+:/i.test(text))
    throw new InputError(`The filler ${text} is not a file. Give a path or a file: URL.`)
  try {
    return realpathSync(/^file:/i.test(text) ? fileURLToPath(text) : text)
  } catch (error) {
    throw new InputError(`The filler ${text} cannot be read: ${describeFileError(error)}.`)
  }
}

import { existsSync } from 'node:fs'
import { copyFile, readFile } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { InputError } from '../../core/base/input-error'
import { writeWhole } from '../render/destination'
import { SAMPLE_MEDIA, SAMPLE_PROJECT } from './write-sample'

/** Copies a sample project and its media into `folder`. A file there that differs is replaced only with `overwrite`. */
export async function copySample(projectPath: string, folder: string, overwrite: boolean): Promise<string> {
  const names = [...SAMPLE_MEDIA, SAMPLE_PROJECT]
  const original = (name: string): string => join(dirname(projectPath), name)
  for (const name of overwrite ? [] : names) {
    const path = join(folder, name)
    if (existsSync(path) && !(await haveSameBytes(path, original(name)))) {
      throw new InputError(`${path} already exists. Add --overwrite to replace it, or choose another folder.`)
    }
  }
  const copy = join(folder, SAMPLE_PROJECT)
  await writeWhole(copy, names, async (staging: string): Promise<void> => {
    for (const name of names) await copyFile(original(name), join(staging, name))
  })
  return copy
}

async function haveSameBytes(path: string, other: string): Promise<boolean> {
  try {
    return (await readFile(path)).equals(await readFile(other))
  } catch {
    return false
  }
}

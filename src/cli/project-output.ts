import { existsSync, realpathSync } from 'node:fs'
import { resolve } from 'node:path'
import { isProjectPath, PROJECT_EXTENSION } from '../contract/project'
import { InputError } from '../core/base/input-error'

/** The full path of a project that a command is to write. */
export function projectOutput(given: string, inputs: readonly string[]): string {
  const output = resolve(given)
  if (!isProjectPath(output)) {
    throw new InputError(`${output} is no name for a project. End it with ${PROJECT_EXTENSION}.`)
  }
  if (inputs.some((input: string): boolean => isSameFile(input, output))) {
    throw new InputError(`${output} is the input, which is never replaced. Choose another name.`)
  }
  return output
}

function isSameFile(a: string, b: string): boolean {
  return existsSync(a) && existsSync(b) && realpathSync.native(a) === realpathSync.native(b)
}

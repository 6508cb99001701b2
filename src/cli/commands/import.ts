import { existsSync, realpathSync } from 'node:fs'
import { resolve } from 'node:path'
import type { Command } from 'commander'
import { PROJECT_EXTENSION } from '../../contract/project'
import { InputError } from '../../core/input-error'
import { saveProject } from '../../engine/project/project-file'
import { refuseToReplace } from '../../engine/render/destination'
import { addInputOptions, projectFromInputs, type InputOptions } from '../input-options'
import { reportOn, reportText } from '../input-report'

interface ImportOptions extends InputOptions {
  readonly output: string
  readonly overwrite?: boolean
}

export function registerImport(program: Command): void {
  const command = program
    .command('import')
    .description('check the input and save it as a project')
    .requiredOption('-o, --output <file>', `the project to write, ending in ${PROJECT_EXTENSION}`)
    .option('--overwrite', 'replace the output if it exists')
  addInputOptions(command).action(importInputs)
}

async function importInputs(inputs: string[], options: ImportOptions): Promise<void> {
  const output = resolve(options.output)
  if (!output.toLowerCase().endsWith(PROJECT_EXTENSION)) {
    throw new InputError(`${output} is no name for a project. End it with ${PROJECT_EXTENSION}.`)
  }
  if (inputs.some((input: string): boolean => isSameFile(input, output))) {
    throw new InputError(`${output} is the input, which is never replaced. Choose another name.`)
  }
  const recognised = await projectFromInputs(inputs, options)
  await refuseToReplace([output], recognised.project, options.overwrite ?? false)
  const report = await reportOn(recognised)
  await saveProject(recognised.project, output)
  process.stderr.write(reportText(report))
  process.stdout.write(`${output}\n`)
}

function isSameFile(a: string, b: string): boolean {
  return existsSync(a) && existsSync(b) && realpathSync.native(a) === realpathSync.native(b)
}

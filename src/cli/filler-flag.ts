// `--filler MODULE`. The farm's commands lack it, since a worker runs no code that a job names.
import type { Command } from 'commander'
import { InputError } from '../core/base/input-error'
import { isPacked } from '../engine/package-root'

export interface FillerFlag {
  readonly filler?: readonly string[]
}

/** `use` ends the flag's help, and says what the command does with the filler. */
export function addFillerOption(command: Command, use: string): Command {
  return command.option(
    '--filler <module>',
    `a JavaScript file with a hole-filling method of your own (see docs/api.md), ${use}`,
    (path: string, earlier: readonly string[] = []): string[] => [...earlier, path],
  )
}

/** Returns their names. */
export async function loadFillers({ filler: paths = [] }: FillerFlag): Promise<string[]> {
  // Any script could then run under the signed application's name, which its fuses are there to prevent.
  if (paths.length > 0 && isPacked())
    throw new InputError('The installed application runs no code but its own. For --filler, install the npm package.')
  const names: string[] = []
  for (const path of paths) {
    const { registerFillerModule } = await import('../engine/filler-modules/register-module')
    names.push((await registerFillerModule(path)).name)
  }
  return names
}

/** Loads the flag's fillers, and makes the last one the method unless that is named. */
export async function withOwnFiller<Options extends FillerFlag & { readonly method?: string }>(
  options: Options,
): Promise<Options> {
  const names = await loadFillers(options)
  return { ...options, method: options.method ?? names.at(-1) }
}

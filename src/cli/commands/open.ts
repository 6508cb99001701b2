import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import type { Command } from 'commander'
import { InputError } from '../../core/base/input-error'
import { ensureElectron } from '../../engine/electron/find-electron'
import { electronArguments, hasDisplay } from '../../engine/electron/launch'
import { interruptible } from '../failure'
import { printNotice } from '../print'

const LIBRARY_MISSING = 127

export function registerOpen(program: Command): void {
  program
    .command('open')
    .description('open the window (the word "open" may be left out)')
    .argument('[input...]', 'a project or footage; after --, switches for Electron too')
    .option('--sample', 'open the sample if there is nothing else to open')
    .action(open)
}

/** Puts `open` before words that name no command. A bare word that is no file stays, to be reported as mistyped. */
export function withImpliedOpen(program: Command, words: readonly string[]): string[] {
  const [first = '--'] = words
  const isCommand = first === 'help' || program.commands.some((command: Command): boolean => command.name() === first)
  const isInput = !first.startsWith('-') && (existsSync(first) || /[./\\%]/.test(first))
  return !isCommand && (isInput || first === '--' || first === '--sample') ? ['open', ...words] : [...words]
}

function argumentFor(word: string): string {
  if (existsSync(word)) return resolve(word)
  if (word.startsWith('--')) return word
  if (/%\d*d/.test(word)) return resolve(word)
  throw new InputError(`${word} does not exist.`)
}

async function open(inputs: string[], { sample }: { sample?: boolean }): Promise<void> {
  const args = electronArguments([...(sample ? ['--sample'] : []), ...inputs.map(argumentFor)])
  if (!hasDisplay()) {
    throw new InputError(
      'There is no display for the window: neither DISPLAY nor WAYLAND_DISPLAY is set. ' +
        'The commands that "stereoloom --help" lists need none.',
    )
  }
  // Terminals inside other Electron applications set this, and it would turn ours into plain Node.
  const { ELECTRON_RUN_AS_NODE, ...env } = process.env
  const child = spawn(await ensureElectron(printNotice), args, { env, stdio: 'inherit' })
  const [code, signal] = await interruptible(async (stop: AbortSignal): Promise<unknown[]> => {
    stop.addEventListener('abort', (): boolean => child.kill())
    const ending = await once(child, 'exit')
    stop.throwIfAborted()
    return ending
  })
  if (code === 0) return
  const cause = code === LIBRARY_MISSING ? 'lacks a system library' : `ended with ${signal ?? `code ${code}`}`
  throw new Error(`Electron ${cause}. "stereoloom doctor" checks what it needs.`)
}

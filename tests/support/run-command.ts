import { Command } from 'commander'
import { vi } from 'vitest'
import { reportFailure } from '../../src/cli/failure'

/** Runs the command line in this process, with these commands. */
export function commandRunner(...registers: ((program: Command) => void)[]) {
  return async (...words: string[]) => {
    const result = { code: 0, stdout: '', stderr: '' }
    for (const stream of ['stdout', 'stderr'] as const) {
      vi.spyOn(process[stream], 'write').mockImplementation((text) => Boolean((result[stream] += text)))
    }
    const program = new Command().exitOverride()
    for (const register of registers) register(program)
    await program.parseAsync(words, { from: 'user' }).catch((error) => (result.code = reportFailure(error)))
    result.code ||= Number(process.exitCode ?? 0)
    process.exitCode = undefined
    vi.restoreAllMocks()
    return result
  }
}

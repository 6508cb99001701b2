import { z } from 'zod'

/** An error on its way between processes. `input` is the user's to put right; `fault` is ours, and worth a retry. */
export const failureSchema = z.object({ kind: z.enum(['input', 'fault', 'cancelled']), message: z.string() })

export type Failure = z.infer<typeof failureSchema>

const NAMES = { input: 'InputError', cancelled: 'AbortError', fault: 'Error' } as const

export function failureOf(error: unknown): Failure {
  if (!(error instanceof Error)) return { kind: 'fault', message: String(error) }
  const kind = error.name === NAMES.input ? 'input' : error.name === NAMES.cancelled ? 'cancelled' : 'fault'
  return { kind, message: error.message }
}

export function errorOf({ kind, message }: Failure): Error {
  return Object.assign(new Error(message), { name: NAMES[kind] })
}

export function isCancellation(error: unknown): boolean {
  return failureOf(error).kind === 'cancelled'
}

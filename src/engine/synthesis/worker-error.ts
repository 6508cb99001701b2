// A cloned error keeps neither its class nor a name of our own, and those say whose fault it is.
import { InputError } from '../../core/base/input-error'

export type SentError = Pick<Error, 'name' | 'message' | 'stack'>

export function sentError(thrown: unknown): SentError {
  const { name, message, stack } = thrown instanceof Error ? thrown : new Error(String(thrown))
  return { name, message, stack }
}

export function receivedError(sent: SentError): Error {
  if (sent instanceof Error) return sent
  return Object.assign(sent.name === 'InputError' ? new InputError() : new Error(), sent)
}

// What stands behind a published clip, out of its holder's reach.
import { setMaxListeners } from 'node:events'
import type { Project } from '../contract/project'
import { InputError } from '../core/base/input-error'
import type { Clip as OpenMedia } from '../engine/clip/open-clip'
import { Synthesiser } from '../engine/synthesis/synthesiser'
import { withAbortReason } from './options'
import type { Clip } from './types'

export const sessions = new WeakMap<Clip, Session>()

export function sessionOf(call: string, clip: Clip): Session {
  const session = sessions.get(clip)
  if (!session) throw new InputError(`${call}(): Give a clip, as "await open(…)" returns it.`)
  return session
}

export class Session {
  private readonly ending = new AbortController()
  private readonly running = new Set<Promise<unknown>>()
  private started: Synthesiser | undefined
  private closing: Promise<void> | undefined

  constructor(
    readonly project: Project,
    readonly media: OpenMedia,
    readonly threads: number | undefined,
  ) {
    setMaxListeners(0, this.ending.signal)
  }

  /** For single frames. A render or a score has one of its own. */
  get synthesiser(): Synthesiser {
    return (this.started ??= new Synthesiser({ threads: this.threads }))
  }

  /** Work that the caller's signal or `close` stops. */
  async run<Result>(given: AbortSignal | undefined, work: (signal: AbortSignal) => Promise<Result>): Promise<Result> {
    if (this.closing) throw new Error('The clip is closed.')
    const signal = given ? AbortSignal.any([given, this.ending.signal]) : this.ending.signal
    const result = withAbortReason(signal, (): Promise<Result> => work(signal))
    this.running.add(result)
    return result.finally((): void => void this.running.delete(result))
  }

  close(): Promise<void> {
    this.ending.abort(new DOMException('The clip was closed.', 'AbortError'))
    return (this.closing ??= Promise.allSettled(this.running).then(async (): Promise<void> => {
      await Promise.all([this.started?.close(), this.media.close()])
    }))
  }
}

// The connection to Redis, and the names of what is kept there. The URL may hold a password, so no message shows it.
import { Queue } from 'bullmq'
import { Redis } from 'ioredis'
import { InputError } from '../../core/base/input-error'
import { parseRedisUrl } from './redis-url'

export const QUEUE = 'jobs'
export const PREFIX = 'stereoloom'
const RECONNECT_MS = 1000

export const keys = {
  /** Every render's id, by the time it was submitted. */
  renders: `${PREFIX}:renders`,
  order: (id: string): string => `${PREFIX}:order:${id}`,
  /** Its `summary`, and once they are so `cancelled`, `failure` and `paths`. */
  state: (id: string): string => `${PREFIX}:state:${id}`,
  /** Frames done, by chunk. */
  frames: (id: string): string => `${PREFIX}:frames:${id}`,
}

export const joinJobId = (id: string): string => `join-${id}`

export interface Farm {
  readonly redis: Redis
  readonly queue: Queue
}

export interface FarmHooks {
  /** Told when the connection is lost and when it is back. */
  readonly onNotice?: (notice: string) => void
}

/** Fails at once if Redis cannot be reached. After that, calls wait for it to come back. */
export async function withFarm<Result>(
  url: string,
  { onNotice }: FarmHooks,
  work: (farm: Farm) => Promise<Result>,
): Promise<Result> {
  const { host, href } = parseRedisUrl(url)
  let state: 'new' | 'up' | 'down' | 'closed' = 'new'
  let cause: string | undefined
  const redis = new Redis(href, {
    lazyConnect: true,
    maxRetriesPerRequest: null,
    retryStrategy: (): number | null => (state === 'new' || state === 'closed' ? null : RECONNECT_MS),
  })
  redis.on('error', (error: NodeJS.ErrnoException): void => void (cause ??= error.message || error.code))
  redis.on('ready', (): void => {
    if (state === 'down') onNotice?.(`Redis at ${host} is back.`)
    state = 'up'
  })
  redis.on('reconnecting', (): void => {
    if (state === 'up') onNotice?.(`Redis at ${host} has gone. Waiting for it.`)
    state = 'down'
  })
  let queue: Queue | undefined
  try {
    await redis.connect().catch((error: Error): never => {
      const reason = cause ?? error.message
      if (/NOAUTH|WRONGPASS/.test(reason))
        throw new InputError(`Redis at ${host} refuses the connection. Check the password.`)
      // Redis quotes the arguments of a command that it does not know, and one may be the password.
      const shown = reason.replace(/,? with args.*|\.$/s, '')
      throw new Error(`Redis at ${host} cannot be used: ${shown}. Check that it runs, and the URL.`)
    })
    queue = new Queue(QUEUE, { connection: redis, prefix: PREFIX }).on('error', (): void => {})
    await queue.waitUntilReady()
    return await work({ redis, queue })
  } finally {
    state = 'closed'
    await queue?.close()
    if (redis.status !== 'end') redis.disconnect()
  }
}

/** For a call that would wait for ever while Redis is away. */
export function unlessAborted<Result>(call: Promise<Result>, signal?: AbortSignal): Promise<Result> {
  return new Promise((resolve: (result: Result) => void, reject: (reason: unknown) => void): void => {
    const abort = (): void => reject(signal?.reason)
    if (signal?.aborted) abort()
    signal?.addEventListener('abort', abort)
    void call.then(resolve, reject).finally((): void => signal?.removeEventListener('abort', abort))
  })
}

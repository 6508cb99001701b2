// How long a render waits for what runs outside the worker threads.
import type { FrameReader } from '../../core/graph/footage'
import type { StageTime } from '../synthesis/synthesiser'

/** By the clock. Where calls under one name overlap, that time counts once. */
export class WaitTimes {
  readonly times = new Map<string, StageTime>()
  private readonly pending = new Map<string, { count: number; since: number }>()

  async during<Result>(name: string, work: () => Promise<Result>): Promise<Result> {
    const span = this.pending.get(name) ?? { count: 0, since: 0 }
    this.pending.set(name, span)
    if (span.count++ === 0) span.since = performance.now()
    try {
      return await work()
    } finally {
      const { calls = 0, seconds = 0 } = this.times.get(name) ?? {}
      const waited = --span.count === 0 ? (performance.now() - span.since) / 1000 : 0
      this.times.set(name, { calls: calls + 1, seconds: seconds + waited })
    }
  }

  watched<Frame>(name: string, reader: FrameReader<Frame>): FrameReader<Frame> {
    return {
      key: reader.key,
      read: (frame: number, signal?: AbortSignal): Promise<Frame> =>
        this.during(name, (): Promise<Frame> => reader.read(frame, signal)),
    }
  }
}

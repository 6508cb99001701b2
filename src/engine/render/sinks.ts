import type { CodedFrame } from '../../core/output/layout/layout-stage'
import type { OpenRender } from './open-render'
import type { PlannedFile } from './plan-render'
import type { FrameSink } from './render-job'
import type { WaitTimes } from './wait-times'

/** The writers of all of a layout's files, as one. */
export class Sinks {
  private readonly sinks: FrameSink[] = []

  private constructor(private readonly waits: WaitTimes) {}

  static async open(
    { plan, waits }: OpenRender,
    open: (file: PlannedFile, at: number) => Promise<FrameSink>,
  ): Promise<Sinks> {
    const all = new Sinks(waits)
    try {
      for (const [at, file] of plan.files.entries()) all.sinks.push(await open(file, at))
      return all
    } catch (error) {
      await all.close()
      throw error
    }
  }

  /** One after the other, so that none still reads the frame when another's failure releases it. */
  async write(frame: number, coded: readonly CodedFrame[]): Promise<void> {
    for (const [at, sink] of this.sinks.entries())
      await this.waits.during('write', (): Promise<void> => sink.write(frame, coded[at]))
  }

  async finish(): Promise<void> {
    for (const sink of this.sinks) await this.waits.during('finish writing', (): Promise<void> => sink.finish())
  }

  async close(): Promise<void> {
    await Promise.allSettled(this.sinks.map((sink: FrameSink): Promise<void> => sink.close()))
  }
}

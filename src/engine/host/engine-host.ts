import { toEngineSchema, type FromEngine, type ToEngine } from '../../contract/ipc/engine'
import { failureOf } from '../../contract/ipc/failure'
import { projectSchema, type Project } from '../../contract/project'
import { InputError } from '../../core/base/input-error'
import { mergedReads, type Reads } from '../../core/graph/key'
import type { Stage } from '../../core/graph/stage'
import type { Clip } from '../clip/open-clip'
import { tracksOf } from '../project/media-paths'
import type { Lease, SynthesiserOptions } from '../synthesis/synthesiser'
import type { Handler } from './handler'
import { handlers } from './handlers/registry'
import { Lane, type LaneName } from './lane'

const MEGABYTE = 2 ** 20
const LANES: Record<LaneName, SynthesiserOptions> = {
  viewer: { spareThreads: 1, cacheBytes: 512 * MEGABYTE },
  // Its stages take a millisecond.
  survey: { threads: 0, cacheBytes: 24 * MEGABYTE },
}

type Request = Extract<ToEngine, { kind: 'request' }>

/** A project in a slot, with all that is worked out once for it and not for each request. */
interface Received {
  readonly project: Project
  /** Cuts and thumbnails are not worth an edit of every frame. */
  readonly unedited: Project
  readonly paths: ReadonlySet<string>
  /** The list of allowed media that it was last found to keep to. */
  allowedBy?: ReadonlySet<string>
}

function received(sent: unknown): Received {
  const project = projectSchema.parse(sent)
  return { project, unedited: { ...project, edits: [] }, paths: new Set(tracksOf(project).map(({ path }) => path)) }
}

export interface Connection {
  receive(message: unknown): void
  /** Cancels what it still waits for. */
  close(): void
}

export interface HostOptions {
  readonly threads?: number
  /** Told of every failure that is not the user's. */
  readonly onFault?: (error: unknown) => void
}

/** Answers the requests of pages, for the media they are allowed. */
export class EngineHost {
  private readonly lanes = new Map<LaneName, Lane>()
  private allowed = new Set<string>()

  constructor(private readonly options: HostOptions = {}) {
    // The workers start while the page is still loading.
    this.lane('viewer')
  }

  allowMedia(paths: readonly string[]): void {
    this.allowed = new Set(paths)
  }

  connect(send: (message: FromEngine) => void): Connection {
    const running = new Map<number, AbortController>()
    const slots = new Map<number, Received>()
    const answer = async (request: Request): Promise<void> => {
      const { id } = request
      const controller = new AbortController()
      running.set(id, controller)
      try {
        send({ kind: 'reply', id, output: await this.run(request, slots.get(request.slot), controller.signal) })
      } catch (error) {
        const failure = failureOf(error)
        if (failure.kind === 'fault' && !controller.signal.aborted) this.options.onFault?.(error)
        send({ kind: 'failure', id, failure })
      } finally {
        running.delete(id)
        controller.abort()
      }
    }
    return {
      receive: (message: unknown): void => {
        const { data, error } = toEngineSchema.safeParse(message)
        if (error) this.refuse(message, error, send)
        else if (data.kind === 'cancel') running.get(data.id)?.abort()
        else if (data.kind === 'project') this.fillSlot(slots, data.slot, data.project)
        else void answer(data)
      },
      close: (): void => running.forEach((controller: AbortController): void => controller.abort()),
    }
  }

  async close(): Promise<void> {
    for (const lane of this.lanes.values()) await lane.close()
  }

  private fillSlot(slots: Map<number, Received>, slot: number, sent: unknown): void {
    slots.delete(slot)
    try {
      slots.set(slot, received(sent))
    } catch (error) {
      this.options.onFault?.(error)
    }
  }

  private refuse(message: unknown, error: Error, send: (message: FromEngine) => void): void {
    this.options.onFault?.(error)
    const id = (message as { id?: unknown } | null)?.id
    if (typeof id === 'number')
      send({ kind: 'failure', id, failure: { kind: 'fault', message: 'The request is not valid.' } })
  }

  private run({ name, priority, input }: Request, slot: Received | undefined, signal: AbortSignal): Promise<unknown> {
    const handler = handlers.find(({ request }: Handler): boolean => request.name === name)
    if (!handler) throw new Error(`The engine has no request named ${name}.`)
    const parsed = handler.request.input.parse(input)
    if (!slot) throw new Error('The request names no valid project.')
    this.checkAllowed(slot)
    const { project, unedited } = slot
    const lane = this.lane(handler.lane)
    const { synthesiser } = lane
    return lane.withClip(handler.lane === 'survey' ? unedited : project, async (clip: Clip): Promise<unknown> => {
      const leases: Promise<Lease<unknown>>[] = []
      let reads: Reads = {}
      const get = async <Parameters, Output>(
        stage: Stage<Parameters, Output>,
        frame: number,
        parameters: Parameters,
        footage = clip.footage,
      ): Promise<Output> => {
        if (frame >= clip.footage.scene.frameCount) throw new InputError(`The clip has no frame ${frame}.`)
        const lease = synthesiser.request(footage, stage, frame, parameters, { signal, priority })
        leases.push(lease)
        const { value, reads: own } = await lease
        reads = mergedReads(reads, own)
        return value
      }
      try {
        return await handler.run(parsed, { project, clip, synthesiser, signal, get, reads: () => reads })
      } finally {
        // A handler that failed may leave requests in flight.
        for (const lease of leases) lease.then(({ release }: Lease<unknown>): void => release()).catch((): void => {})
      }
    })
  }

  private checkAllowed(slot: Received): void {
    if (slot.allowedBy === this.allowed) return
    const foreign = [...slot.paths].find((path) => !this.allowed.has(path))
    if (foreign !== undefined) throw new InputError(`${foreign} is not part of the open project.`)
    slot.allowedBy = this.allowed
  }

  private lane(name: LaneName): Lane {
    const lane = this.lanes.get(name) ?? new Lane({ threads: this.options.threads, ...LANES[name] })
    this.lanes.set(name, lane)
    return lane
  }
}

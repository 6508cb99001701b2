// The page's end of its port to the engine's process.
import { reactive } from 'vue'
import { ENGINE_PORT } from '../../../contract/ipc/bridge'
import {
  fromEngineSchema,
  Priority,
  PROJECT_SLOTS,
  type EngineRequest,
  type FromEngine,
  type ToEngine,
} from '../../../contract/ipc/engine'
import { errorOf, type Failure } from '../../../contract/ipc/failure'
import type { Project } from '../../../contract/project'
import { callMain, onMain, type EventOf } from './main'

const CRASHED: Failure = { kind: 'fault', message: 'The engine stopped unexpectedly.' }
const CANCELLED: Failure = { kind: 'cancelled', message: 'Cancelled' }

/** How many frames a background walk over the clip asks for at once. */
export const FRAMES_AT_A_TIME = Math.min(Math.max(navigator.hardwareConcurrency - 1, 2), 6)

/** Watch `generation` to ask again after a restart. */
export const engineState = reactive({ generation: 0, hasCrashed: false })

export interface AskOptions {
  readonly signal?: AbortSignal
  readonly priority?: number
}

const waiting = new Map<number, (answer: FromEngine) => void>()
let lastId = 0
let port: Promise<MessagePort> | undefined
/** The projects that this port has been sent, in order of last use. */
const slots = new Map<Project, number>()

function receive({ data }: MessageEvent): void {
  const answer = fromEngineSchema.parse(data)
  waiting.get(answer.id)?.(answer)
}

function connect(): Promise<MessagePort> {
  const { promise, resolve } = Promise.withResolvers<MessagePort>()
  const accept = ({ source, data, ports }: MessageEvent): void => {
    if (source !== window || data !== ENGINE_PORT) return
    window.removeEventListener('message', accept)
    ports[0].onmessage = receive
    resolve(ports[0])
  }
  window.addEventListener('message', accept)
  void callMain('connectEngine', null)
  return promise
}

function send(message: ToEngine): void {
  void (port ??= connect()).then((open: MessagePort): void => open.postMessage(message))
}

/** Sends the project unless the engine has it. Projects never change in place. */
function slotOf(project: Project): number {
  let slot = slots.get(project)
  if (slot === undefined) {
    slot = slots.size
    if (slot === PROJECT_SLOTS) {
      const [[oldest, freed]] = slots
      slots.delete(oldest)
      slot = freed
    }
    send({ kind: 'project', slot, project })
  }
  slots.delete(project)
  slots.set(project, slot)
  return slot
}

onMain('engine-stopped', ({ crashed }: EventOf<'engine-stopped'>): void => {
  port = undefined
  slots.clear()
  engineState.hasCrashed = crashed
  for (const [id, settle] of waiting) settle({ kind: 'failure', id, failure: crashed ? CRASHED : CANCELLED })
  if (!crashed) engineState.generation++
})

/** Aborting rejects at once with an `AbortError`, and stops whatever work no other request needs. */
export async function askEngine<Input, Output>(
  request: EngineRequest<Input, Output>,
  project: Project,
  input: Input,
  { signal, priority = Priority.shown }: AskOptions = {},
): Promise<Output> {
  if (signal?.aborted) throw errorOf(CANCELLED)
  // Starting again by itself could crash for ever on the same frame.
  if (engineState.hasCrashed) throw errorOf(CRASHED)
  const id = ++lastId
  const { promise, resolve } = Promise.withResolvers<FromEngine>()
  const cancel = (): void => {
    send({ kind: 'cancel', id })
    resolve({ kind: 'failure', id, failure: CANCELLED })
  }
  waiting.set(id, resolve)
  signal?.addEventListener('abort', cancel)
  send({ kind: 'request', id, name: request.name, slot: slotOf(project), priority, input })
  const answer = await promise
  waiting.delete(id)
  signal?.removeEventListener('abort', cancel)
  if (signal?.aborted) throw errorOf(CANCELLED)
  if (answer.kind === 'failure') throw errorOf(answer.failure)
  return request.output.parse(answer.output)
}

export async function restartEngine(): Promise<void> {
  await callMain('restartEngine', null)
}

import type { Bridge } from '../../../contract/ipc/bridge'
import { errorOf } from '../../../contract/ipc/failure'
import {
  answerSchema,
  mainCalls,
  mainEventSchema,
  type CallInput,
  type CallOutput,
  type MainCall,
  type MainEvent,
  type Opened,
} from '../../../contract/ipc/main'

const bridge = (window as unknown as { stereoloom: Bridge }).stereoloom

function outputOf<Name extends MainCall>(name: Name, received: unknown): CallOutput<Name> {
  const answer = answerSchema.parse(received)
  if ('failure' in answer) throw errorOf(answer.failure)
  return mainCalls[name].output.parse(answer.output) as CallOutput<Name>
}

export async function callMain<Name extends MainCall>(name: Name, input: CallInput<Name>): Promise<CallOutput<Name>> {
  return outputOf(name, await bridge.call(name, input))
}

export async function openDropped(files: File[]): Promise<Opened> {
  return outputOf('openChosen', await bridge.openDropped(files))
}

export type EventOf<Kind extends MainEvent['kind']> = Extract<MainEvent, { kind: Kind }>

const listeners: ((event: MainEvent) => void)[] = []
bridge.listen((received: unknown): void => {
  const event = mainEventSchema.parse(received)
  for (const listener of listeners) listener(event)
})

/** Listens for as long as the page lives. */
export function onMain<Kind extends MainEvent['kind']>(kind: Kind, listener: (event: EventOf<Kind>) => void): void {
  listeners.push((event: MainEvent): void => {
    if (event.kind === kind) listener(event as EventOf<Kind>)
  })
}

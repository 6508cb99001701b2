import { ipcMain, type IpcMainInvokeEvent, type WebContents } from 'electron'
import { z } from 'zod'
import { CALL_CHANNEL, DROP_CHANNEL } from '../contract/ipc/bridge'
import { failureOf } from '../contract/ipc/failure'
import {
  mainCalls,
  type Answer,
  type CallInput,
  type CallOutput,
  type MainCall,
  type Opened,
} from '../contract/ipc/main'
import { log } from './log'
import { PAGE_URL } from './page-protocol'

type Answering<Output> = Output extends null ? void | null : Output

export type CallHandlers = {
  [Name in MainCall]: (
    input: CallInput<Name>,
    page: WebContents,
  ) => Answering<CallOutput<Name>> | Promise<Answering<CallOutput<Name>>>
}

const callNameSchema = z.enum(Object.keys(mainCalls) as MainCall[])

async function answer({ senderFrame }: IpcMainInvokeEvent, work: () => unknown): Promise<Answer> {
  try {
    if (senderFrame?.url.split('#')[0] !== PAGE_URL) throw new Error('A message came from a page that is not ours.')
    return { output: (await work()) ?? null }
  } catch (error) {
    const failure = failureOf(error)
    if (failure.kind === 'fault') log.error(error)
    else log.info(failure.message)
    return { failure }
  }
}

/** The only door from a page: nothing reaches a handler before its sender and its shape are checked. */
export function answerCalls(handlers: CallHandlers, openDropped: (paths: string[]) => Promise<Opened>): void {
  ipcMain.handle(CALL_CHANNEL, (event: IpcMainInvokeEvent, given: unknown, input: unknown): Promise<Answer> =>
    answer(event, (): unknown => {
      const name = callNameSchema.parse(given)
      return handlers[name](mainCalls[name].input.parse(input) as never, event.sender)
    }),
  )
  ipcMain.handle(DROP_CHANNEL, (event: IpcMainInvokeEvent, paths: unknown): Promise<Answer> =>
    answer(event, (): Promise<Opened> => openDropped(z.array(z.string()).parse(paths))),
  )
}

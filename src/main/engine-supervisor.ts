import { MessageChannelMain, type MessagePortMain, type UtilityProcess, type WebContents } from 'electron'
import { ENGINE_PORT } from '../contract/ipc/bridge'
import type { ToEngineProcess } from '../contract/ipc/processes'
import { log } from './log'
import { startProcess } from './start-process'

const STOP_GRACE_MS = 1000

/** Keeps the engine's process. After a crash, the next page to connect starts a new one. */
export class EngineSupervisor {
  private child: UtilityProcess | undefined
  private allowed: string[] = []
  onStopped: ((crashed: boolean) => void) | undefined

  start(): void {
    if (this.child) return
    const child = (this.child = startProcess('engine'))
    child.once('exit', (code: number): void => {
      if (this.child !== child) return
      log.error(`The engine stopped with code ${code}.`)
      this.child = undefined
      this.onStopped?.(true)
    })
    this.send({ kind: 'allow', paths: this.allowed })
  }

  allowMedia(paths: string[]): void {
    this.allowed = paths
    this.send({ kind: 'allow', paths })
  }

  connect(page: WebContents): void {
    this.start()
    const { port1, port2 } = new MessageChannelMain()
    this.send({ kind: 'connect' }, [port1])
    page.postMessage(ENGINE_PORT, null, [port2])
  }

  stop(): void {
    const { child } = this
    this.send({ kind: 'stop' })
    setTimeout((): unknown => child?.kill(), STOP_GRACE_MS).unref()
    this.child = undefined
    this.onStopped?.(false)
  }

  private send(message: ToEngineProcess, ports?: MessagePortMain[]): void {
    this.child?.postMessage(message, ports)
  }
}

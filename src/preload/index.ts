import { contextBridge, ipcRenderer, webUtils, type IpcRendererEvent } from 'electron'
import { CALL_CHANNEL, DROP_CHANNEL, ENGINE_PORT, EVENT_CHANNEL, type Bridge } from '../contract/ipc/bridge'

const bridge: Bridge = {
  call: (name: string, input: unknown): Promise<unknown> => ipcRenderer.invoke(CALL_CHANNEL, name, input),
  openDropped: (files: File[]): Promise<unknown> =>
    ipcRenderer.invoke(DROP_CHANNEL, files.map((file: File): string => webUtils.getPathForFile(file)).filter(Boolean)),
  listen(listener: (event: unknown) => void): void {
    ipcRenderer.on(EVENT_CHANNEL, (_: IpcRendererEvent, event: unknown): void => listener(event))
  },
}

contextBridge.exposeInMainWorld('stereoloom', bridge)

// A port cannot cross the context bridge, and frames that went through the bridge would be copied once more.
ipcRenderer.on(ENGINE_PORT, ({ ports }: IpcRendererEvent): void =>
  window.postMessage(ENGINE_PORT, location.origin, ports),
)

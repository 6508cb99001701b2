import { net } from 'electron'
import type { ModelStatus } from '../contract/models'
import { modelNamed } from '../core/graph/models/profiles'
import { modelStatuses, removeModel } from '../engine/models/model-store'
import { chooseInputs } from './dialogs'
import type { CallHandlers } from './ipc'
import type { Windows } from './windows'

type ModelCalls = Pick<CallHandlers, 'models' | 'downloadModel' | 'stopModelDownload' | 'addModel' | 'removeModel'>

const PROGRESS_MILLISECONDS = 100

export function modelCalls(windows: Windows): ModelCalls {
  const downloads = new Map<string, AbortController>()
  return {
    models: (): ModelStatus[] => modelStatuses(),
    async downloadModel(name: string): Promise<boolean> {
      if (downloads.has(name)) return false
      const controller = new AbortController()
      downloads.set(name, controller)
      let toldAt = -Infinity
      const onProgress = (bytes: number, totalBytes: number | null): void => {
        if (bytes !== totalBytes && performance.now() - toldAt < PROGRESS_MILLISECONDS) return
        toldAt = performance.now()
        windows.tell({ kind: 'model-progress', name, bytes, totalBytes })
      }
      try {
        const { downloadModel } = await import('../engine/models/install-model')
        // Electron's fetch follows the system's proxy settings.
        await downloadModel(modelNamed(name), { signal: controller.signal, onProgress, fetch: net.fetch })
        return true
      } catch (error) {
        if (controller.signal.aborted) return false
        throw error
      } finally {
        downloads.delete(name)
      }
    },
    stopModelDownload: (name: string): void => downloads.get(name)?.abort(),
    async addModel(name: string): Promise<boolean> {
      const profile = modelNamed(name)
      const [path] = await chooseInputs(windows.main, `The ONNX file of ${profile.label}`, 'file')
      if (path) await (await import('../engine/models/install-model')).addModel(profile, path)
      return path !== undefined
    },
    removeModel: (name: string): Promise<void> => removeModel(modelNamed(name)),
  }
}

import { defineStore } from 'pinia'
import type { ModelStatus } from '../../../contract/models'
import { restartEngine } from '../../base/ipc/engine'
import { callMain, onMain, type EventOf } from '../../base/ipc/main'
import { clearPreviews } from '../../shared/frames/previews'

interface State {
  models: ModelStatus[]
  /** Both by the model's name. A download goes on after its dialog has closed. */
  downloads: Record<string, { bytes: number; totalBytes: number | null }>
  failures: Record<string, string>
}

export const useModels = defineStore('models', {
  state: (): State => ({ models: [], downloads: {}, failures: {} }),
  actions: {
    async refresh(): Promise<void> {
      this.models = await callMain('models', null)
    },
    async download({ name, partialBytes }: ModelStatus): Promise<void> {
      this.downloads[name] = { bytes: partialBytes, totalBytes: null }
      await this.change('downloadModel', name)
      delete this.downloads[name]
    },
    async change(call: 'downloadModel' | 'addModel' | 'removeModel', name: string): Promise<void> {
      delete this.failures[name]
      try {
        if ((await callMain(call, name)) !== false) {
          // Whatever the model before it made is cached under the same keys.
          clearPreviews()
          await restartEngine()
        }
      } catch (error) {
        this.failures[name] = (error as Error).message
      }
      await this.refresh()
    },
  },
})

onMain('model-progress', ({ name, bytes, totalBytes }: EventOf<'model-progress'>): void => {
  const { downloads } = useModels()
  if (downloads[name]) downloads[name] = { bytes, totalBytes }
})

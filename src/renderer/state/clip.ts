import { defineStore } from 'pinia'
import { markRaw, watch } from 'vue'
import { Priority } from '../../contract/ipc/engine'
import type { Failure } from '../../contract/ipc/failure'
import { clipInfoRequest, type ClipInfo, type MethodInfo } from '../../contract/ipc/requests/clip-info'
import type { FrameRange } from '../../contract/project'
import { askEngine } from '../base/ipc/engine'
import { useEngineTask } from '../base/ipc/use-engine-task'
import { useProject } from './project'

interface State {
  /** Null until the media is open. After an edit it is the old view's until the new one's arrives. */
  info: ClipInfo | null
  failure: Failure | null
  /** The frames that start a new shot, as far as the clip has been surveyed. */
  cuts: number[]
}

/** What the engine found in the open project's media. */
export const useClip = defineStore('clip', {
  state: (): State => ({ info: null, failure: null, cuts: [] }),
  getters: {
    frameCount: ({ info }: State): number => info?.frameCount ?? 1,
    isStill: ({ info }: State): boolean => info?.frameCount === 1,
    framesPerSecond: ({ info }: State): number => (info ? info.rate.numerator / info.rate.denominator : 25),
    /** In to out, or the whole clip. */
    range(): FrameRange {
      const end = this.frameCount - 1
      const { first, last } = useProject().project?.range ?? { first: 0, last: end }
      return { first: Math.min(first, last, end), last: Math.min(last, end) }
    },
  },
  actions: {
    methodLabel(name: string): string {
      return this.info?.methods.find((method: MethodInfo): boolean => method.name === name)?.label ?? name
    },
  },
})

/** Keeps the store true to the project. Each page calls it once. */
export function followProject(): void {
  const clip = useClip()
  const store = useProject()
  watch(
    (): number => store.opening,
    (): void => clip.$reset(),
    { flush: 'sync' },
  )
  const { failure } = useEngineTask(
    (): string => `${store.opening} ${store.footageKey}`,
    async (signal: AbortSignal): Promise<void> => {
      if (!store.project) return
      clip.info = markRaw(await askEngine(clipInfoRequest, store.project, null, { signal, priority: Priority.draft }))
    },
  )
  watch(failure, (failed: Failure | null): void => void (clip.failure = failed))
}

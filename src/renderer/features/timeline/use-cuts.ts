import { until } from '@vueuse/core'
import { Priority } from '../../../contract/ipc/engine'
import { cutsRequest } from '../../../contract/ipc/requests/timeline'
import { askEngine } from '../../base/ipc/engine'
import { pause, useEngineTask } from '../../base/ipc/use-engine-task'
import { hasShownPicture, isSeeking } from '../../shared/frames/use-frames'
import { useClip } from '../../state/clip'
import { usePlayhead } from '../../state/playhead'
import { filmedKey, useProject } from '../../state/project'

const FRAMES_AT_A_TIME = 12
/** The filmstrip shares the decoder, and goes first. */
const HEAD_START_MS = 800

/** Surveys the clip for cuts in the background, resting while it plays or seeks. */
export function useCuts(): void {
  const [store, clip, playhead] = [useProject(), useClip(), usePlayhead()]
  useEngineTask(
    (): string | null =>
      store.project && clip.info && hasShownPicture.value ? `${filmedKey(store.project)} ${clip.frameCount}` : null,
    async (signal: AbortSignal): Promise<void> => {
      const { project } = store
      clip.cuts = []
      if (!project || !clip.info || !hasShownPicture.value) return
      await pause(HEAD_START_MS, signal)
      for (let first = 1; first < clip.frameCount; first += FRAMES_AT_A_TIME) {
        await until((): boolean => playhead.isPlaying || isSeeking.value).toBe(false)
        const span = { first, last: Math.min(first + FRAMES_AT_A_TIME, clip.frameCount) - 1 }
        const found = await askEngine(cutsRequest, project, span, { signal, priority: Priority.background })
        if (found.length > 0) clip.cuts = [...clip.cuts, ...found]
      }
    },
  )
}

import { ref, shallowRef, watch, type Ref } from 'vue'
import { Priority } from '../../../contract/ipc/engine'
import { failureOf, isCancellation, type Failure } from '../../../contract/ipc/failure'
import { cloudRequest, type Cloud } from '../../../contract/ipc/requests/cloud'
import { DRAFT_METHOD } from '../../../contract/ipc/requests/picture'
import type { Project } from '../../../contract/project'
import { askEngine, type AskOptions } from '../../base/ipc/engine'
import { pause, useEngineTask } from '../../base/ipc/use-engine-task'
import { seriesOf } from '../../shared/frames/previews'
import { hasShownPicture } from '../../shared/frames/use-frames'
import { usePlayhead } from '../../state/playhead'
import { useProject } from '../../state/project'
import { useCloudView } from './store'

const REST_MS = 120
const MOST_POINTS_MOVING = 60_000

export interface ShownCloud {
  readonly frame: number
  readonly cloud: Cloud
  /** The project's method, in full detail. */
  readonly isFinal: boolean
}

export interface CloudAtPlayhead {
  readonly shown: Readonly<Ref<ShownCloud | null>>
  readonly failure: Readonly<Ref<Failure | null>>
}

/** A light draft while the playhead moves, and the method's own cloud once it rests. */
export function useCloud(): CloudAtPlayhead {
  const [store, playhead, view] = [useProject(), usePlayhead(), useCloudView()]
  const shown = shallowRef<ShownCloud | null>(null)
  const failure = ref<Failure | null>(null)
  // The user may come here before the viewer has shown anything, and background work waits for a first picture.
  watch([shown, failure], (): void => void (hasShownPicture.value = true), { once: true })
  let moved = new AbortController()
  watch([(): number => playhead.frame, (): boolean => playhead.isPlaying], (): void => moved.abort())

  async function show(project: Project, frame: number, isFinal: boolean, options: AskOptions): Promise<void> {
    const method = isFinal ? project.method : DRAFT_METHOD
    const mostPoints = isFinal ? view.mostPoints : Math.min(view.mostPoints, MOST_POINTS_MOVING)
    shown.value = {
      frame,
      isFinal,
      cloud: await askEngine(cloudRequest, project, { frame, method, mostPoints }, options),
    }
    failure.value = null
  }

  async function follow(signal: AbortSignal): Promise<void> {
    const { project } = store
    while (project && !signal.aborted) {
      const [{ frame }, untilMoved] = [playhead, AbortSignal.any([signal, (moved = new AbortController()).signal])]
      const ended = Promise.withResolvers()
      untilMoved.addEventListener('abort', ended.resolve, { once: true })
      try {
        // A move does not cancel the draft, or a scrub would show nothing until the hand stopped.
        await show(project, frame, false, { signal, priority: Priority.draft })
        if (!playhead.isPlaying && !untilMoved.aborted) {
          await pause(REST_MS, untilMoved)
          await show(project, frame, true, { signal: untilMoved })
        }
      } catch (error) {
        if (!isCancellation(error)) failure.value = failureOf(error)
      }
      await ended.promise
    }
  }

  useEngineTask((): string | null => {
    const { project } = store
    return project && `${seriesOf(project, { kind: 'filled', method: project.method })} ${view.mostPoints}`
  }, follow)
  return { shown, failure }
}

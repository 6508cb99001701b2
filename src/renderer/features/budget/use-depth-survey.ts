import { useThrottleFn } from '@vueuse/core'
import { computed, markRaw, onScopeDispose, watch, watchEffect } from 'vue'
import { Priority } from '../../../contract/ipc/engine'
import { depthScaleRequest, frameDepthRequest } from '../../../contract/ipc/requests/budget'
import type { Project } from '../../../contract/project'
import { measuredProject, type FrameDepth } from '../../../core/analysis/budget/frame-depth'
import { askEngine } from '../../base/ipc/engine'
import { pause, useEngineTask } from '../../base/ipc/use-engine-task'
import { hasShownPicture, isHeldBack, isSeeking } from '../../shared/frames/use-frames'
import { framesFrom } from '../../shared/scores/score-book'
import { useScores } from '../../shared/scores/store'
import { useClip } from '../../state/clip'
import { useExports } from '../../state/exports'
import { usePlayhead } from '../../state/playhead'
import { footageKey, useProject } from '../../state/project'
import { finishPending } from './edits'
import { useBudget } from './store'

/** The picture goes first, and a scrub measures nothing. */
const REST_MS = 200
const REDRAW_MS = 200

/** Measures depth in the background while the playhead rests, starting there. The open project's timeline calls it once. */
export function useDepthSurvey(): void {
  const [store, clip, playhead, budget] = [useProject(), useClip(), usePlayhead(), useBudget()]
  // A touch-up changes no depth.
  const project = computed(
    (): Project | null =>
      store.project &&
      measuredProject({ ...store.project, edits: store.project.edits.filter(({ on }) => on === 'source') }),
  )
  const series = computed((): string | null => project.value && footageKey(project.value))
  const known = new Map<number, FrameDepth>()
  const publish = (): void => {
    budget.measured = markRaw([...known.values()].sort((a: FrameDepth, b: FrameDepth): number => a.frame - b.frame))
  }
  const publishSoon = useThrottleFn(publish, REDRAW_MS, true)
  const forget = (): void => {
    known.clear()
    budget.$reset()
  }
  watch(series, forget, { flush: 'sync' })
  onScopeDispose(forget)

  const takesRange = (): boolean => budget.pending !== null || (useScores().measuresRange && !useExports().isRunning)
  const key = (): string | null =>
    playhead.isPlaying || !hasShownPicture.value || (isHeldBack.value && !budget.pending)
      ? null
      : [series.value, playhead.frame, clip.range.first, clip.range.last, takesRange(), budget.pending].join()
  const { failure } = useEngineTask(key, async (signal: AbortSignal): Promise<void> => {
    const [measured, { frame: here }] = [project.value, playhead]
    if (!measured || key() === null) return
    do await pause(REST_MS, signal)
    while (isSeeking.value)
    const scale = budget.scale ?? (await askEngine(depthScaleRequest, measured, null, { signal }))
    signal.throwIfAborted()
    budget.scale = scale
    for (const frame of [here, ...(takesRange() ? framesFrom(here, clip.range) : [])]) {
      if (known.has(frame)) continue
      const priority = frame === here || budget.pending ? Priority.shown + 1 : Priority.ahead - 1
      const found = await askEngine(frameDepthRequest, measured, { frame }, { signal, priority })
      signal.throwIfAborted()
      known.set(frame, found)
      void publishSoon()
    }
    publish()
    void finishPending()
  })
  watchEffect((): void => {
    budget.failure = failure.value
    if (failure.value) budget.pending = null
  })
}

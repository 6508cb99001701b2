import { onScopeDispose, watchEffect } from 'vue'
import { Priority } from '../../../contract/ipc/engine'
import { pause, useEngineTask } from '../../base/ipc/use-engine-task'
import { useClip } from '../../state/clip'
import { useExports } from '../../state/exports'
import { usePlayhead } from '../../state/playhead'
import { useProject } from '../../state/project'
import { useWorkspace } from '../../state/workspace'
import { seriesOf } from '../frames/previews'
import { hasShownPicture, isSeeking } from '../frames/use-frames'
import { forgetScores, framesFrom, measureFrames } from './score-book'
import { useScores } from './store'

/** The picture goes first, and a scrub measures nothing. */
const REST_MS = 400
/** Just ahead of the viewer's cache, which takes the frames in the same order: both then use one fill. */
const PRIORITY = Priority.ahead - 1

/** Every stroke would start the measuring afresh, which would slow its preview. */
export const isPainting = (): boolean => ['retouch', 'scribbles'].includes(useWorkspace().view)

/** Measures in the background while the playhead rests, starting there. The open project's timeline calls it once. */
export function useSurvey(): void {
  const [store, clip, playhead, scores] = [useProject(), useClip(), usePlayhead(), useScores()]
  const takesRange = (): boolean => scores.measuresRange && !useExports().isRunning
  const key = (): string | null => {
    const { project } = store
    if (!project || !scores.hasFill || playhead.isPlaying || !hasShownPicture.value || isPainting()) return null
    const series = scores.methods.map((method) => seriesOf(project, { kind: 'filled', method }))
    return [...series, playhead.frame, clip.range.first, clip.range.last, takesRange()].join()
  }
  const { failure } = useEngineTask(key, async (signal: AbortSignal): Promise<void> => {
    const [{ project }, { frame }] = [store, playhead]
    if (!project || key() === null) return
    await pause(REST_MS, signal)
    while (isSeeking.value) await pause(REST_MS, signal)
    const frames = new Set([frame, ...(takesRange() ? framesFrom(frame, clip.range) : [])])
    await measureFrames(project, scores.methods, [...frames], { signal, priority: PRIORITY })
  })
  watchEffect((): void => void (scores.failure = failure.value))
  onScopeDispose(forgetScores)
}

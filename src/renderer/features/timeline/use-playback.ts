import { watch } from 'vue'
import { useEngineTask } from '../../base/ipc/use-engine-task'
import { useClip } from '../../state/clip'
import { useMessages } from '../../state/messages'
import { usePlayhead } from '../../state/playhead'
import { useProject } from '../../state/project'
import { frameAfter, type Run } from './run'
import { playSound } from './sound'

/** Moves the playhead by the clock while it plays, and plays the sound along. Frames that are late are dropped. */
export function usePlayback(): void {
  const [store, clip, playhead] = [useProject(), useClip(), usePlayhead()]
  // Another view may be shorter.
  watch(
    (): number => clip.frameCount,
    (count: number): unknown => playhead.frame >= count && playhead.seek(count - 1),
  )

  useEngineTask(
    (): string => [playhead.speed, playhead.loops, playhead.isMuted, clip.range.first, clip.range.last].join(),
    async (signal: AbortSignal): Promise<void> => {
      const [{ project }, { speed, loops, frame }, { range, framesPerSecond }] = [store, playhead, clip]
      if (speed === 0 || !project) return
      const run: Run = { startedAt: performance.now(), frame, range, loops, framesPerSecond }
      const tick = (now: number): void => {
        if (signal.aborted) return
        const next = frameAfter(run, Math.floor((Math.max(now - run.startedAt, 0) / 1000) * framesPerSecond) * speed)
        if (next === null) return playhead.seek(speed > 0 ? range.last : range.first)
        playhead.frame = next
        requestAnimationFrame(tick)
      }
      requestAnimationFrame(tick)
      if (speed === 1 && clip.info?.hasSound && !playhead.isMuted)
        await playSound(project, run, signal).catch(useMessages().report)
    },
  )
}

import { computed, onScopeDispose, shallowRef, watch, watchEffect, type Ref } from 'vue'
import type { Failure } from '../../../contract/ipc/failure'
import type { Layer } from '../../../contract/ipc/requests/picture'
import type { Project } from '../../../contract/project'
import { engineState } from '../../base/ipc/engine'
import { useEngineTask } from '../../base/ipc/use-engine-task'
import { useClip } from '../../state/clip'
import { useExports } from '../../state/exports'
import { usePlayhead } from '../../state/playhead'
import { useProject } from '../../state/project'
import { useViewport } from '../../state/viewport'
import { useWorkspace } from '../../state/workspace'
import { FrameLoader, type Shown } from './frame-loader'
import { previewWidth, seriesOf } from './previews'
import { renderAhead } from './render-ahead'

export interface Frames {
  readonly shown: Readonly<Ref<Shown | null>>
  readonly failure: Readonly<Ref<Failure | null>>
  readonly isSettled: Readonly<Ref<boolean>>
  readonly isStale: Readonly<Ref<boolean>>
  /** Set it to stop the work on the frame, and clear it to go on. Wanting anything else clears it too. */
  readonly isStopped: Ref<boolean>
}

/** The layers of the view on show, for the cache bar. */
export const shownLayers = shallowRef<readonly Layer[]>([])

/** Background work waits for this, so that it does not delay a project's first picture. */
export const hasShownPicture = shallowRef(false)

/** The playhead's frame is not on show yet. Background work waits, or it would take the decoders from the draft. */
export const isSeeking = shallowRef(false)

/** The view on show does not want the frame with all of its edits made, or has stopped making it. Background work must not make it instead. */
export const isHeldBack = shallowRef(false)

/** The layers at the playhead, as bitmaps: drafts first, cached ahead for playback, and exact once it rests. */
export function useFrames(
  layers: () => readonly Layer[],
  projectOf = (): Project | null => useProject().project,
): Frames {
  const [clip, playhead, viewport, workspace] = [useClip(), usePlayhead(), useViewport(), useWorkspace()]
  const loader = new FrameLoader()
  const width = computed((): number => previewWidth(clip.info?.width ?? 0, viewport.scale))
  const series = computed((): string | null => {
    const project = projectOf()
    return (
      project &&
      clip.info &&
      layers()
        .map((layer) => seriesOf(project, layer))
        .join()
    )
  })

  const isStopped = shallowRef(false)
  const wanted = (): string => [series.value, playhead.frame, playhead.isPlaying, engineState.generation].join()
  watch(wanted, (): void => void (isStopped.value = false))
  watch(
    [wanted, isStopped],
    (): void => {
      const project = projectOf()
      if (!project || series.value === null || isStopped.value) return loader.stop()
      loader.want({
        project,
        frame: playhead.frame,
        layers: layers(),
        width: width.value,
        isPlaying: playhead.isPlaying,
      })
    },
    { immediate: true },
  )
  watch(series, (): void => void (shownLayers.value = layers()), { immediate: true, flush: 'post' })
  watch([loader.shown, loader.failure], (): void => void (hasShownPicture.value = true), { once: true })
  watchEffect(
    (): void => void (isSeeking.value = !loader.failure.value && loader.shown.value?.frame !== playhead.frame),
  )
  onScopeDispose((): void => {
    isSeeking.value = false
    loader.dispose()
    shownLayers.value = []
  })

  const mayRun = (): boolean =>
    playhead.isPlaying || (loader.isSettled.value && workspace.rendersAhead && !useExports().isRunning)
  const ahead = useEngineTask(
    (): string => [mayRun(), series.value, width.value, playhead.speed, clip.range.first, clip.range.last].join(),
    async (signal: AbortSignal): Promise<void> => {
      const project = projectOf()
      if (!project || series.value === null || !mayRun()) return
      const { speed } = playhead
      await renderAhead(
        {
          project,
          layers: layers(),
          width: width.value,
          range: clip.range,
          pace: speed * clip.framesPerSecond,
          stride: Math.max(Math.abs(speed), 1),
          playhead: (): number => playhead.frame,
        },
        signal,
      )
    },
  )
  // Playback would otherwise run on over a frozen picture. Paused, the frame itself says what is wrong with it.
  watch(ahead.failure, (failure: Failure | null): void => {
    if (failure) playhead.speed = 0
  })

  return {
    shown: loader.shown,
    failure: loader.failure,
    isSettled: loader.isSettled,
    isStale: loader.isStale,
    isStopped,
  }
}

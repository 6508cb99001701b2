import { onKeyStroke } from '@vueuse/core'
import { computed, shallowRef, watch, type Ref } from 'vue'
import type { Eye } from '../../../contract/strokes'
import { useEngineTask } from '../../base/ipc/use-engine-task'
import type { Drag, Pointed } from '../../shared/picture/cell'
import { usePlayhead } from '../../state/playhead'
import { useProject } from '../../state/project'
import { useViewport } from '../../state/viewport'
import { useEditInput } from './editing/edit-input'
import { useRetouch } from './editing/store'
import type { Gesture, RetouchTool } from './editing/tool'
import { panelOf } from './panels'
import { retouchTools } from './tools'
import type { RetouchCells } from './use-retouch-cells'

/** Screen pixels between the points that a stroke keeps. */
const POINT_SPACING = 3

interface Gestures {
  readonly tool: Readonly<Ref<RetouchTool>>
  readonly hovered: Ref<Pointed | null>
  /** While the disparity map is on show: what the edit is given under the pointer, or where the stroke began. */
  readonly disparity: Readonly<Ref<number | null>>
  /** The stroke in hand, and the last one until the picture has it. */
  readonly traces: Readonly<Ref<Gesture[]>>
  /** Whether the tool works in that eye. */
  readonly reaches: (eye: Eye) => boolean
  readonly onDrag: (drag: Drag) => void
}

/** Turns drags on the picture into the work of the tool in hand. */
export function useGestures({ shown, failure, eyes }: RetouchCells): Gestures {
  const [store, playhead, viewport, retouch, input] = [
    useProject(),
    usePlayhead(),
    useViewport(),
    useRetouch(),
    useEditInput(),
  ]
  const tool = computed((): RetouchTool => retouchTools.find(({ id }: RetouchTool): boolean => id === retouch.tool)!)
  const hovered = shallowRef<Pointed | null>(null)
  const [drawn, awaited] = [shallowRef<Gesture | null>(null), shallowRef<Gesture | null>(null)]
  const traces = computed((): Gesture[] => [awaited.value ?? [], drawn.value ?? []].flat())
  watch([shown, failure, (): number => store.future.length], (): void => void (awaited.value = null))
  onKeyStroke('Escape', (): void => void (drawn.value = null))

  const disparity = shallowRef<number | null>(null)
  const probed = computed((): [Eye, number, number] | null => {
    const gesture = traces.value.at(-1)
    if (gesture) return [gesture.eye, gesture.points[0], gesture.points[1]]
    return hovered.value && [eyes.value[hovered.value.cell], hovered.value.x, hovered.value.y]
  })
  useEngineTask(
    (): string => `${retouch.showing} ${probed.value}`,
    async (signal: AbortSignal): Promise<void> => {
      if (!probed.value || retouch.showing !== 'depth' || !input.project || retouch.isStopped)
        return void (disparity.value = null)
      const [eye, x, y] = probed.value
      disparity.value = await input.disparityAt(
        { frame: playhead.frame, eye, x: Math.floor(x), y: Math.floor(y) },
        signal,
      )
    },
  )

  // A stroke on a synthesised eye starts a touch-up, which nobody expects with a stereo edit in hand.
  const reaches = (eye: Eye): boolean =>
    retouch.frameElsewhere === undefined &&
    (eye !== retouch.synthesisedEye || !retouch.edit || retouch.edit.kind === 'remove')

  function finish(gesture: Gesture): void {
    const before = store.project
    void tool.value.finish?.(gesture)
    if (store.project === before) return
    awaited.value = gesture
    // These strokes are on the picture before, where things are not where the result has them.
    if (panelOf(retouch.edit).handles || retouch.showing === 'before') retouch.show(retouch.traits.showings[0])
  }

  function onDrag({ phase, cell, x, y, isAlt }: Drag): void {
    const [gesture, eye] = [drawn.value, eyes.value[cell]]
    hovered.value = { cell, x, y }
    if (phase === 'press') {
      playhead.seek(shown.value?.frame ?? playhead.frame)
      if (reaches(eye)) drawn.value = { frame: playhead.frame, eye, points: [x, y], radius: retouch.size / 2, isAlt }
    } else if (gesture && phase === 'move') {
      const [lastX, lastY] = gesture.points.slice(-2)
      if (Math.hypot(x - lastX, y - lastY) * viewport.scale >= POINT_SPACING)
        drawn.value = { ...gesture, points: [...gesture.points, x, y] }
    } else {
      drawn.value = null
      if (gesture && phase === 'release') finish(gesture)
    }
  }
  return { tool, hovered, disparity, traces, reaches, onDrag }
}

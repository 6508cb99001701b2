import { computed, shallowRef, type Ref } from 'vue'
import { Priority } from '../../../contract/ipc/engine'
import { followedStrokesRequest } from '../../../contract/ipc/requests/scribbles'
import { strokesOn, type Scribble } from '../../../contract/scribbles'
import { askEngine } from '../../base/ipc/engine'
import { pause, useEngineTask } from '../../base/ipc/use-engine-task'
import type { Drag } from '../../shared/picture/cell'
import { usePlayhead } from '../../state/playhead'
import { useProject } from '../../state/project'
import { useViewport } from '../../state/viewport'
import { useScribbles } from './store'

/** Screen pixels between the points that a stroke keeps. */
const POINT_SPACING = 3
const REST_MS = 150

export interface Painting {
  /** On a keyframe its own; elsewhere, once they are known, the nearest keyframe's as they have moved. */
  readonly strokes: Readonly<Ref<Scribble[]>>
  /** Those being drawn, or waiting for the followed ones. */
  readonly wet: Readonly<Ref<Scribble[]>>
  readonly radius: Readonly<Ref<number>>
  readonly onDrag: (drag: Drag) => void
}

/** Whether a point of the eraser's path is on the stroke. */
function touches(eraser: Scribble, { points, radius }: Scribble): boolean {
  for (let at = 0; at < points.length; at += 2) {
    const [fromX, fromY] = points.slice(Math.max(at - 2, 0))
    const [across, down] = [points[at] - fromX, points[at + 1] - fromY]
    for (let tip = 0; tip < eraser.points.length; tip += 2) {
      const [x, y] = [eraser.points[tip] - fromX, eraser.points[tip + 1] - fromY]
      const along = Math.min(Math.max((x * across + y * down) / (across ** 2 + down ** 2 || 1), 0), 1)
      if (Math.hypot(x - along * across, y - along * down) <= radius + eraser.radius) return true
    }
  }
  return false
}

export function usePainting(shownFrame: () => number): Painting {
  const [store, playhead, viewport, scribbles] = [useProject(), usePlayhead(), useViewport(), useScribbles()]
  const radius = computed((): number => Math.max(Math.round((scribbles.size * viewport.size.width) / 20) / 10, 0.5))
  const followed = shallowRef<Scribble[]>([])
  const drawn = shallowRef<Scribble | null>(null)
  const waiting = shallowRef<Scribble[]>([])
  let finishing = Promise.resolve()

  async function strokesAt(frame: number, priority: number, signal?: AbortSignal): Promise<Scribble[]> {
    const own = strokesOn(scribbles.strokes, frame)
    if (own.length > 0 || scribbles.strokes.length === 0 || !store.project) return own
    return askEngine(followedStrokesRequest, store.project, { frame }, { signal, priority })
  }

  useEngineTask(
    (): string => `${store.footageKey} ${playhead.isPlaying || shownFrame()}`,
    async (signal: AbortSignal): Promise<void> => {
      followed.value = []
      if (playhead.isPlaying) return
      await pause(REST_MS, signal)
      followed.value = await strokesAt(shownFrame(), Priority.shown, signal)
    },
  )

  /** A new keyframe starts with the followed strokes, so that one more corrects the depth and does not replace it. */
  async function finish(stroke: Scribble, erases: boolean): Promise<void> {
    const { opening } = store
    try {
      const before = await strokesAt(stroke.frame, Priority.draft)
      const after = erases ? before.filter((other: Scribble): boolean => !touches(stroke, other)) : [...before, stroke]
      if (after.length !== before.length && store.opening === opening)
        scribbles.setStrokes(erases ? 'Erase Scribbles' : 'Scribble', stroke.frame, after)
    } finally {
      waiting.value = waiting.value.filter((other: Scribble): boolean => other !== stroke)
    }
  }

  function onDrag({ phase, x, y, isAlt }: Drag): void {
    const point = [Math.round(10 * x) / 10, Math.round(10 * y) / 10]
    const stroke = drawn.value
    if (phase === 'press') {
      playhead.seek(shownFrame())
      drawn.value = { frame: playhead.frame, depth: scribbles.depth, radius: radius.value, points: point }
    } else if (stroke && phase === 'move') {
      const step = Math.hypot(x - stroke.points.at(-2)!, y - stroke.points.at(-1)!)
      if (step * viewport.scale >= POINT_SPACING) drawn.value = { ...stroke, points: [...stroke.points, ...point] }
    } else {
      drawn.value = null
      if (!stroke || phase === 'cancel') return
      const erases = scribbles.erases !== isAlt
      waiting.value = [...waiting.value, stroke]
      const finished = finishing.then((): Promise<void> => finish(stroke, erases))
      finishing = finished.catch(reportError)
    }
  }

  const strokes = computed((): Scribble[] =>
    strokesOn(scribbles.keyframes.includes(shownFrame()) ? scribbles.strokes : followed.value, shownFrame()),
  )
  const wet = computed((): Scribble[] => [...waiting.value, ...(drawn.value ? [drawn.value] : [])])
  return { strokes, wet, radius, onDrag }
}

import { clamp } from '@vueuse/core'
import type { Edit } from '../../../contract/project'
import { useRetouch } from '../store'
import type { Gesture } from '../tool'

function takesDrags(edit: Edit | undefined): boolean {
  return edit?.kind === 'reshuffle' || edit?.kind === 'retarget'
}

/** Moves a reshuffled region, or pulls a retargeted frame along the drag's main direction. */
export function finishDrag({ points }: Gesture): void {
  const retouch = useRetouch()
  const [from, to] = [points.slice(0, 2), points.slice(-2)]
  const [right, down] = [to[0] - from[0], to[1] - from[1]].map(Math.round)
  if (!takesDrags(retouch.edit) || !(right || down)) return
  retouch.change('Drag', ({ kind, settings }: Edit): void => {
    if (kind === 'reshuffle') {
      Object.assign(settings, { right: Number(settings.right ?? 0) + right, down: Number(settings.down ?? 0) + down })
      return
    }
    const [name, axis] = Math.abs(right) >= Math.abs(down) ? (['width', 0] as const) : (['height', 1] as const)
    settings[name] = clamp(Math.round((Number(settings[name] ?? 100) * to[axis]) / Math.max(from[axis], 1)), 25, 200)
  })
  retouch.showing = 'after'
}

/** The view has the size that the last edit leaves, but an edit's strokes are on the picture that it gets. */
export function pointsForEdit(points: readonly number[], edits: readonly Edit[], edit: Edit): number[] {
  const later = edits.slice(edits.findIndex(({ id }: Edit): boolean => id === edit.id))
  const resizes = later.filter(({ kind, enabled }: Edit): boolean => enabled && kind === 'retarget')
  return points.map((value: number, at: number): number =>
    resizes.reduce(
      (scaled: number, { settings }: Edit): number =>
        (100 * scaled) / Number(settings[at % 2 ? 'height' : 'width'] ?? 100),
      value,
    ),
  )
}

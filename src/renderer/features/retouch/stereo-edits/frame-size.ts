// The frame of the retargeting in hand, and the room that the view makes for it.
import { computed, onScopeDispose, watch, type Ref } from 'vue'
import type { Size } from '../../../../core/base/picture/plane'
import { useViewport } from '../../../state/viewport'
import { useRetouch } from '../editing/store'

export const SIDES = ['width', 'height'] as const
export const [LEAST_PERCENT, MOST_PERCENT] = [25, 200]

/** A fitted cell is this much larger than the frame, so that there is somewhere to pull it to. */
const [ROOM, ROOM_IN_A_DRAG] = [1.22, 1.04]

function sizeBy(length: (side: keyof Size) => number): Size {
  return { width: length('width'), height: length('height') }
}

export function frameSize(settings: Readonly<Record<string, unknown>> = useRetouch().settings): Size {
  const { edit, inputSize } = useRetouch()
  if (edit?.kind !== 'retarget') return inputSize
  return sizeBy((side: keyof Size): number =>
    Math.max(Math.round((inputSize[side] * Number(settings[side] ?? 100)) / 100), 1),
  )
}

/** Tells the viewport what size is on show, which need not be the clip's. Returns what Fit must make room for. */
export function useShownSize(): Readonly<Ref<Size | undefined>> {
  const [retouch, viewport] = [useRetouch(), useViewport()]
  const shown = computed((): Size | null => {
    if (!retouch.edit?.enabled) return null
    return retouch.dragged || retouch.showing === 'after' ? frameSize() : retouch.inputSize
  })
  watch(shown, viewport.showSize, { immediate: true })
  onScopeDispose((): void => viewport.showSize(null))
  return computed((): Size | undefined => {
    if (retouch.edit?.kind !== 'retarget') return undefined
    const [held, dragged] = [frameSize(retouch.edit.settings), frameSize()]
    return sizeBy((side: keyof Size): number =>
      Math.max(ROOM * retouch.inputSize[side], ROOM * held[side], ROOM_IN_A_DRAG * dragged[side]),
    )
  })
}

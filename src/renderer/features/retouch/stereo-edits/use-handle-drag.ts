import { onKeyStroke, useEventListener } from '@vueuse/core'
import { onScopeDispose } from 'vue'
import type { Point } from '../../../state/viewport'
import { useRetouch } from '../editing/store'

/** The edit's settings once the pointer has moved so far, in CSS pixels. */
type Pull = (moved: Point) => Record<string, number>

/** Returns what starts a drag. The edit is changed only when the handle is let go, and Escape leaves it as it was. */
export function useHandleDrag(label: string): (event: PointerEvent, pull: Pull) => void {
  const retouch = useRetouch()
  let held: { readonly from: Point; readonly pull: Pull } | undefined
  const drop = (): void => {
    if (held) retouch.dragged = null
    held = undefined
  }
  useEventListener('pointermove', ({ clientX, clientY }: PointerEvent): void => {
    if (held) retouch.dragged = held.pull({ x: clientX - held.from.x, y: clientY - held.from.y })
  })
  useEventListener('pointerup', (): void => {
    if (held && retouch.dragged) {
      retouch.set(label, retouch.dragged)
      retouch.showResult()
    }
    drop()
  })
  useEventListener('pointercancel', drop)
  onKeyStroke('Escape', drop)
  onScopeDispose(drop)
  return (event: PointerEvent, pull: Pull): void => {
    if (event.button !== 0) return
    ;(event.currentTarget as Element).setPointerCapture(event.pointerId)
    held = { from: { x: event.clientX, y: event.clientY }, pull }
  }
}

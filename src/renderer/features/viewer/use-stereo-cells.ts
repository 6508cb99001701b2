import { useIntervalFn } from '@vueuse/core'
import { computed, ref, watchEffect, type Ref } from 'vue'
import { DRAFT_METHOD, type Layer } from '../../../contract/ipc/requests/picture'
import { hasFloatingWindow } from '../../../core/base/geometry/keyed-view'
import type { ShownPicture } from '../../shared/frames/frame-loader'
import { useFrames, type Frames } from '../../shared/frames/use-frames'
import type { Cell, Surface } from '../../shared/picture/cell'
import { cellOf, type Eye, type ViewingMode } from '../../shared/picture/modes'
import { useClip } from '../../state/clip'
import { useProject } from '../../state/project'
import { useViewer } from './store'

const WIGGLE_MS = 180

export interface StereoCells extends Frames {
  readonly cells: Readonly<Ref<Cell[]>>
  /** The method whose pixels are on show. */
  readonly method: Readonly<Ref<string>>
}

/** The two eyes at the playhead, in the viewer's mode and with its overlay. */
export function useStereoCells(): StereoCells {
  const [store, clip, viewer] = [useProject(), useClip(), useViewer()]
  // No method changes a filmed eye, so none is waited for.
  const finalMethod = computed(() => (clip.info?.isFilmed ? DRAFT_METHOD : (store.project?.method ?? '')))
  const frames = useFrames((): Layer[] => {
    const method = finalMethod.value
    const { mask, sourceMask, ofMethod } = viewer.shownOverlay
    // Naming the edits gets them a draft.
    const drafted = store.project?.edits.length ? { edits: {} } : undefined
    const isSplit = store.project?.view.split
    const isChanged = isSplit || (store.project && hasFloatingWindow(store.project.view))
    const layers: Layer[] = [
      isChanged ? { kind: 'source-eye', method } : { kind: 'source', ...drafted },
      { kind: 'filled', method, ...drafted },
    ]
    if (mask) layers.push({ kind: 'mask', mask, ...(ofMethod && { method }) })
    if (sourceMask && !isSplit) layers.push({ kind: 'mask', mask: sourceMask })
    return layers
  })

  const turn = ref<Eye>('left')
  const wiggle = useIntervalFn((): void => void (turn.value = turn.value === 'left' ? 'right' : 'left'), WIGGLE_MS)
  watchEffect((): void => (viewer.mode === 'wiggle' ? wiggle.resume() : wiggle.pause()))

  const cells = computed((): Cell[] => {
    const [source, filled, mask, sourceMask] = frames.shown.value?.pictures ?? []
    if (!source || !filled) return []
    const overlay = viewer.shownOverlay
    // Until the new overlay's mask arrives, the one on show belongs to the overlay before.
    const surface = ({ bitmap }: ShownPicture, over: ShownPicture | undefined, name: string | undefined): Surface =>
      over?.layer.kind === 'mask' && over.layer.mask === name
        ? { picture: bitmap, mask: over.bitmap, tint: overlay.tint }
        : { picture: bitmap }
    const [real, synthesised] = [surface(source, sourceMask, overlay.sourceMask), surface(filled, mask, overlay.mask)]
    const eyes = clip.info?.eye === 'left' ? { left: synthesised, right: real } : { left: real, right: synthesised }
    return viewer.viewingMode.cells.map((content: ViewingMode['cells'][number]): Cell =>
      cellOf(content, eyes, turn.value),
    )
  })
  const method = computed(() =>
    frames.shown.value?.pictures[1]?.quality === 'draft' ? DRAFT_METHOD : finalMethod.value,
  )
  return { ...frames, cells, method }
}

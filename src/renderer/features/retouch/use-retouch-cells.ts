import { computed, ref, type Ref } from 'vue'
import type { EditsShown } from '../../../contract/ipc/requests/basis'
import type { Layer } from '../../../contract/ipc/requests/picture'
import type { Eye } from '../../../contract/strokes'
import type { ShownPicture } from '../../shared/frames/frame-loader'
import { useFrames, type Frames } from '../../shared/frames/use-frames'
import type { Cell } from '../../shared/picture/cell'
import { useClip } from '../../state/clip'
import { useProject } from '../../state/project'
import { useEditInput } from './editing/edit-input'
import { mapTint, regionsLook } from './editing/looks'
import { useRetouch } from './editing/store'

export interface RetouchCells extends Frames {
  /** The eye that each cell's strokes go to. */
  readonly eyes: Readonly<Ref<Eye[]>>
  readonly cells: Readonly<Ref<Cell[]>>
  /** Where before gives way to after, as a share of a cell's width. */
  readonly wipe: Ref<number>
}

/** The eyes on show, before or after the edit in hand; without one, after all edits. */
export function useRetouchCells(): RetouchCells {
  const [store, clip, retouch, input] = [useProject(), useClip(), useRetouch(), useEditInput()]
  const loaded = computed((): Eye[] =>
    retouch.eyes === 'left' || retouch.eyes === 'right' ? [retouch.eyes] : ['left', 'right'],
  )
  const eyes = computed((): Eye[] => (retouch.eyes === 'anaglyph' ? [retouch.sourceEye] : loaded.value))
  const wipe = ref(0.5)

  /** The picture, then the second picture or a plane of codes if there is one. */
  function layersOf(eye: Eye): Layer[] {
    const picture = (edits: EditsShown): Layer =>
      eye === clip.info?.eye
        ? { kind: 'filled', method: store.project?.method ?? '', edits }
        : { kind: 'source', edits }
    const { edit, showing } = retouch
    if (!edit?.enabled) return [picture({})]
    const [before, after] = [picture({ before: edit.id }), picture({ through: edit.id })]
    const regions: Layer = { kind: 'regions', edit: edit.id, eye }
    const map: Layer[] = input.mapRange
      ? [{ kind: 'disparity', eye, edits: { through: edit.id }, ...input.mapRange }]
      : []
    return { mask: [before, regions], before: [before], after: [after], wipe: [before, after], depth: [after, ...map] }[
      showing
    ]
  }

  const frames = useFrames((): Layer[] => loaded.value.flatMap(layersOf))
  // What is on show may still be what was asked for before, so its own layers say what it is.
  const cells = computed((): Cell[] => {
    const pictures =
      frames.shown.value?.pictures.filter((each: ShownPicture | undefined): each is ShownPicture => !!each) ?? []
    const eyeOf = ({ layer }: ShownPicture): Eye =>
      'eye' in layer ? layer.eye : (layer.kind === 'filled') === (clip.info?.eye === 'left') ? 'left' : 'right'
    const single = loaded.value.flatMap((eye: Eye): Cell[] => {
      const [first, second] = pictures.filter((picture: ShownPicture): boolean => eyeOf(picture) === eye)
      if (!first) return []
      const a = { picture: first.bitmap }
      if (second?.layer.kind === 'regions') return [{ a: { ...a, mask: second.bitmap, tint: regionsLook.tint } }]
      if (second?.layer.kind === 'disparity') return [{ a: { ...a, mask: second.bitmap, tint: mapTint } }]
      return [second ? { a, b: { picture: second.bitmap }, blend: 'wipe', amount: wipe.value } : { a }]
    })
    if (retouch.eyes !== 'anaglyph' || single.length < 2) return single
    return [{ a: single[0].a, b: single[1].a, blend: 'anaglyph' }]
  })
  return { ...frames, eyes, cells, wipe }
}

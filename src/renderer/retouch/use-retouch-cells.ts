import { computed, ref, type Ref } from 'vue'
import type { EditsShown, Layer } from '../../contract/ipc/requests/picture'
import type { Eye } from '../../contract/strokes'
import { RegionCode } from '../../core/edits/region-codes'
import type { ShownPicture } from '../frames/frame-loader'
import { useFrames, type Frames } from '../frames/use-frames'
import type { Cell } from '../picture/cell'
import { useClip } from '../stores/clip'
import { useProject } from '../stores/project'
import { BLUE, look, MAGENTA, ORANGE } from '../viewer/overlays'
import { useRetouch } from './store'

export const regionsLook = look(
  'over-colour',
  0.5,
  { label: 'Object', stops: [MAGENTA], first: RegionCode.Mask },
  { label: 'Feather', stops: ['#ffb8ef'], first: RegionCode.Feather },
  { label: 'Take from', stops: [BLUE], first: RegionCode.Take },
  { label: 'Avoid', stops: [ORANGE], first: RegionCode.Avoid },
)

export interface RetouchCells extends Frames {
  readonly eyes: Readonly<Ref<Eye[]>>
  readonly cells: Readonly<Ref<Cell[]>>
  /** Where before gives way to after, as a share of a cell's width. */
  readonly wipe: Ref<number>
}

/** The eyes on show, before or after the edit in hand; without one, after all edits. */
export function useRetouchCells(): RetouchCells {
  const [store, clip, retouch] = [useProject(), useClip(), useRetouch()]
  const eyes = computed((): Eye[] => (retouch.eyes === 'both' ? ['left', 'right'] : [retouch.eyes]))
  const wipe = ref(0.5)

  /** The picture, then the second picture or the regions if there are any. */
  function layersOf(eye: Eye): Layer[] {
    const picture = (edits: EditsShown): Layer =>
      eye === clip.info?.eye
        ? { kind: 'filled', method: store.project?.method ?? '', edits }
        : { kind: 'source', edits }
    const { edit, showing } = retouch
    if (!edit?.enabled) return [picture({})]
    const [before, after] = [picture({ before: edit.id }), picture({ through: edit.id })]
    const regions: Layer = { kind: 'regions', edit: edit.id, eye }
    return { mask: [before, regions], before: [before], after: [after], wipe: [before, after] }[showing]
  }

  const frames = useFrames((): Layer[] => eyes.value.flatMap(layersOf))
  // What is on show may still be what was asked for before, so its own layers say what it is.
  const cells = computed((): Cell[] => {
    const pictures =
      frames.shown.value?.pictures.filter((each: ShownPicture | undefined): each is ShownPicture => !!each) ?? []
    const eyeOf = ({ layer }: ShownPicture): Eye =>
      layer.kind === 'regions'
        ? layer.eye
        : (layer.kind === 'filled') === (clip.info?.eye === 'left')
          ? 'left'
          : 'right'
    return eyes.value.flatMap((eye: Eye): Cell[] => {
      const [first, second] = pictures.filter((picture: ShownPicture): boolean => eyeOf(picture) === eye)
      if (!first) return []
      const a = { picture: first.bitmap }
      if (second?.layer.kind === 'regions') return [{ a: { ...a, mask: second.bitmap, tint: regionsLook.tint } }]
      return [second ? { a, b: { picture: second.bitmap }, blend: 'wipe', amount: wipe.value } : { a }]
    })
  })
  return { ...frames, eyes, cells, wipe }
}

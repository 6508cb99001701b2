import { computed, type Ref } from 'vue'
import type { Layer } from '../../../contract/ipc/requests/picture'
import type { ShownPicture } from '../../shared/frames/frame-loader'
import { useFrames, type Frames } from '../../shared/frames/use-frames'
import type { Cell, Surface } from '../../shared/picture/cell'
import { useViewer } from '../viewer/store'
import { TRUTH, useCompare } from './store'

/** A method or the truth, as it is on the screen. */
export interface Panel {
  readonly subject: string
  readonly surface: Surface
  readonly isDraft: boolean
}

export interface CompareCells extends Frames {
  /** One for each cell, or the two that a wipe or a difference mixes. */
  readonly panels: Readonly<Ref<Panel[]>>
  readonly cells: Readonly<Ref<Cell[]>>
}

const layerOf = (subject: string): Layer =>
  subject === TRUTH ? { kind: 'truth' } : { kind: 'filled', method: subject }

export function useCompareCells(): CompareCells {
  const [compare, viewer] = [useCompare(), useViewer()]
  const marksHoles = (): boolean => viewer.shownOverlay.mask === 'holes'
  const frames = useFrames((): Layer[] => [
    ...(compare.mode === 'grid' ? compare.subjects : compare.pair).map(layerOf),
    ...(marksHoles() ? [{ kind: 'mask', mask: 'holes' } as const] : []),
  ])

  // Panels are named by what has arrived, so that a caption never stands over another method's picture.
  const panels = computed((): Panel[] => {
    const pictures =
      frames.shown.value?.pictures.filter((picture?: ShownPicture): picture is ShownPicture => !!picture) ?? []
    const mask = marksHoles() && pictures.find(({ layer }: ShownPicture): boolean => layer.kind === 'mask')?.bitmap
    const arrived = pictures
      .filter(({ layer }: ShownPicture): boolean => layer.kind !== 'mask')
      .map(({ layer, bitmap, quality }: ShownPicture): Panel => ({
        subject: layer.kind === 'filled' ? layer.method : TRUTH,
        surface: { picture: bitmap, ...(mask && { mask, tint: viewer.shownOverlay.tint }) },
        isDraft: quality === 'draft',
      }))
    if (compare.mode === 'grid') return arrived
    return compare.mode === 'flip' ? arrived.slice(compare.side, compare.side + 1) : arrived.slice(0, 2)
  })

  const cells = computed((): Cell[] => {
    const { mode, wipe, gain } = compare
    const surfaces = panels.value.map(({ surface }: Panel): Surface => surface)
    if (mode === 'grid' || mode === 'flip' || surfaces.length < 2) return surfaces.map((a: Surface): Cell => ({ a }))
    const [a, b] = surfaces
    // An overlay on both sides would cancel.
    return [
      mode === 'wipe'
        ? { a, b, blend: mode, amount: wipe }
        : { a, b: { picture: b.picture }, blend: mode, amount: gain },
    ]
  })
  return { ...frames, panels, cells }
}

// What the edit in hand is given: the footage after the edits before it.
import { defineStore } from 'pinia'
import { computed, shallowRef, type Ref } from 'vue'
import { frameDepthRequest, parallaxRequest, type EyePixel } from '../../../../contract/ipc/requests/budget'
import type { Edit, Project } from '../../../../contract/project'
import type { DepthRange } from '../../../../core/base/geometry/nearness'
import { askEngine } from '../../../base/ipc/engine'
import { useEngineTask } from '../../../base/ipc/use-engine-task'
import { usePlayhead } from '../../../state/playhead'
import { footageKey, useProject } from '../../../state/project'
import { isRetouching, useRetouch } from './store'

/** Of the scene's depth, at each end of the map's colours, for what is moved or painted past it. */
const MAP_MARGIN = 0.15

/** In pixels of disparity. */
export interface Spread extends DepthRange {
  /** Shares of the picture, in even steps from far to near. */
  readonly histogram: readonly number[]
}

interface EditInput {
  readonly project: Readonly<Ref<Project | null>>
  /** Changes exactly when its frame at the playhead does. */
  readonly key: Readonly<Ref<string | null>>
  /** Measured for the stereo edits, and while the disparity map is on show. */
  readonly spread: Readonly<Ref<Spread | null>>
  /** The disparities at the ends of the map's colours. */
  readonly mapRange: Readonly<Ref<DepthRange | null>>
  disparityAt(pixel: EyePixel, signal?: AbortSignal): Promise<number>
}

export const useEditInput = defineStore('edit-input', (): EditInput => {
  const [store, playhead, retouch] = [useProject(), usePlayhead(), useRetouch()]
  const project = computed((): Project | null => {
    const [whole, { edit }] = [store.project, retouch]
    if (!whole || !edit) return null
    const isEarlier = ({ on }: Edit, at: number): boolean =>
      on === 'source' && (edit.on === 'view' || at < whole.edits.indexOf(edit))
    return { ...whole, edits: whole.edits.filter(isEarlier) }
  })
  const key = computed((): string | null => project.value && `${playhead.frame} ${footageKey(project.value)}`)
  const inPixels = (parallax: number): number => (-parallax * retouch.inputSize.width) / 100

  const spread = shallowRef<Spread | null>(null)
  const isWanted = (): boolean =>
    isRetouching() &&
    !playhead.isPlaying &&
    !retouch.isStopped &&
    (retouch.edit?.kind !== 'remove' || retouch.showing === 'depth')
  useEngineTask(
    (): string => `${isWanted()} ${key.value} ${retouch.inputSize.width}`,
    async (signal: AbortSignal): Promise<void> => {
      if (!project.value) spread.value = null
      if (!project.value || !isWanted()) return
      const found = await askEngine(frameDepthRequest, project.value, { frame: playhead.frame }, { signal })
      const far = inPixels(found.far)
      spread.value = { far, near: Math.max(inPixels(found.near), far + 1), histogram: [...found.histogram].reverse() }
    },
  )
  const mapRange = computed((): DepthRange | null => {
    if (!spread.value) return null
    const { far, near } = spread.value
    const margin = MAP_MARGIN * (near - far)
    return { far: Math.floor(far - margin), near: Math.ceil(near + margin) }
  })

  async function disparityAt(pixel: EyePixel, signal?: AbortSignal): Promise<number> {
    return inPixels(await askEngine(parallaxRequest, project.value!, pixel, { signal }))
  }
  return { project, key, spread, mapRange, disparityAt }
})

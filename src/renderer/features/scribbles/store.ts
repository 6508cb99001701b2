import { defineStore } from 'pinia'
import type { Estimate, Project } from '../../../contract/project'
import { keyframesOf, SCRIBBLES, scribblesSchema, type Scribble } from '../../../contract/scribbles'
import { chooseDepthSource } from '../../../core/depth/sources/estimate-in-effect'
import { sourceOf, useProject } from '../../state/project'

interface State {
  /** Of the brush: 0 is far and 1 near. */
  depth: number
  /** The brush's width, in percent of the picture's. */
  size: number
  erases: boolean
  preview: 'depth' | 'anaglyph' | 'none'
}

function estimateOf(project: Project | null): Estimate | undefined {
  const estimate = project ? sourceOf(project)?.estimate : undefined
  return estimate?.source === SCRIBBLES ? estimate : undefined
}

function strokesOf(estimate: Estimate | undefined): Scribble[] {
  return scribblesSchema.safeParse(estimate?.data).data?.strokes ?? []
}

/** Whether the depth is to come from strokes, and there are none yet. */
export function awaitsScribbles(project: Project | null): boolean {
  return estimateOf(project) !== undefined && strokesOf(estimateOf(project)).length === 0
}

export const useScribbles = defineStore('scribbles', {
  state: (): State => ({ depth: 1, size: 1.5, erases: false, preview: 'depth' }),
  getters: {
    isChosen: (): boolean => estimateOf(useProject().project) !== undefined,
    strokes: (): Scribble[] => strokesOf(estimateOf(useProject().project)),
    keyframes(): number[] {
      return keyframesOf(this.strokes)
    },
  },
  actions: {
    choose(): void {
      useProject().edit('Depth Source', (project: Project): void => void chooseDepthSource(project, SCRIBBLES))
    },
    /** With no strokes, the frame is no longer a keyframe. */
    setStrokes(label: string, keyframe: number, strokes: readonly Scribble[]): void {
      const all = [...this.strokes.filter(({ frame }: Scribble): boolean => frame !== keyframe), ...strokes]
      useProject().edit(label, (project: Project): void => {
        const estimate = estimateOf(project)
        if (estimate) estimate.data = { ...scribblesSchema.safeParse(estimate.data).data, strokes: all }
      })
    },
  },
})

import { defineStore } from 'pinia'
import { markRaw } from 'vue'
import { footagePart } from '../../contract/ipc/engine'
import type { OpenDocument } from '../../contract/ipc/main'
import type { Camera, DepthEncoding, Project } from '../../contract/project'
import { keyOf } from '../../core/graph/key'

const MOST_UNDO_STEPS = 500
const GESTURE_MS = 700

interface Step {
  readonly label: string
  readonly project: Project
}

interface State {
  /** Never changed in place, and not reactive inside: watch the whole, or a key made from it. */
  project: Project | null
  /** What the file holds; null if it holds none of the states in the history. */
  saved: Project | null
  missing: string[]
  past: Step[]
  future: Step[]
  gesture: { readonly label: string; readonly time: number } | null
  /** Counts the projects that have been opened. */
  opening: number
}

/** Changes whenever a frame may have, under the same method. */
export function footageKey(project: Project): string {
  return keyOf(footagePart(project))
}

/** For the filmstrip, the sound and the cuts, which neither edits nor depth change. */
export function filmedKey(project: Project): string {
  const cameras = project.cameras.map(({ estimate, ...camera }) => camera)
  return keyOf([{ ...footagePart(project).media, cameras }, project.view.from])
}

export function sourceOf({ cameras, view }: Project): Camera | undefined {
  return cameras.find(({ name }: Camera): boolean => name === view.from[0])
}

/** Sets it for the source camera, and for those that share the source's, since a data set has one for all. */
export function setEncoding(project: Project, encoding: DepthEncoding): void {
  const shared = JSON.stringify(sourceOf(project)?.depth?.encoding)
  for (const { depth } of project.cameras) {
    if (depth && JSON.stringify(depth.encoding) === shared) depth.encoding = { ...encoding }
  }
}

export const useProject = defineStore('project', {
  state: (): State => ({ project: null, saved: null, missing: [], past: [], future: [], gesture: null, opening: 0 }),
  getters: {
    unsaved: ({ project, saved }: State): boolean =>
      project !== saved && JSON.stringify(project) !== JSON.stringify(saved),
    footageKey: ({ project }: State): string | null => project && footageKey(project),
  },
  actions: {
    adopt(opened: OpenDocument | null): void {
      this.project = opened && markRaw(opened.project)
      this.saved = opened?.unsaved ? null : this.project
      this.missing = opened?.missing ?? []
      this.past = []
      this.future = []
      this.gesture = null
      this.opening++
    },
    /** Every edit goes through here. `change` gets a copy. Quick `continuous` edits of one label are one undo step. */
    edit(label: string, change: (draft: Project) => void, continuous = false): void {
      if (!this.project) return
      const draft = structuredClone(this.project)
      change(draft)
      if (JSON.stringify(draft) === JSON.stringify(this.project)) return
      const time = performance.now()
      const continues = continuous && this.gesture?.label === label && time - this.gesture.time < GESTURE_MS
      if (!continues) this.past = [...this.past, { label, project: this.project }].slice(-MOST_UNDO_STEPS)
      this.gesture = continuous ? { label, time } : null
      this.future = []
      this.project = markRaw(draft)
    },
    undo(): void {
      this.travel(this.past, this.future)
    },
    redo(): void {
      this.travel(this.future, this.past)
    },
    travel(from: Step[], to: Step[]): void {
      const step = from.pop()
      if (!step || !this.project) return
      to.push({ label: step.label, project: this.project })
      this.project = step.project
      this.gesture = null
    },
  },
})

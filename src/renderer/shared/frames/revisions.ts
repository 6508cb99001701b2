// Which of the kept pictures and scores are right for which revision of the footage. Only the engine can tell, so after
// a change nothing counts for the new revision until the engine has said that its basis holds.
import { until } from '@vueuse/core'
import { shallowRef, watch } from 'vue'
import { Priority } from '../../../contract/ipc/engine'
import type { Holds } from '../../../contract/ipc/reply-cache'
import { holdsRequest, type Basis } from '../../../contract/ipc/requests/basis'
import type { Project } from '../../../contract/project'
import { askEngine } from '../../base/ipc/engine'
import { pause, useEngineTask } from '../../base/ipc/use-engine-task'
import { footageKey, useProject } from '../../state/project'

/** Over all revisions. The earlier ones are kept so that an undo finds its pictures and scores again. */
const MOST_BASES = 500_000
/** The steps of a drag are not worth a check each. */
const REST_MS = 100

/** By revision, in order of last use, the bases that hold in it by their keys. */
const revisions = new Map<string, Map<string, Basis>>()
/** The latest project whose check has ended. */
const checked = shallowRef<Project | null>(null)

/** What is made for a project holds in it. */
export function recordBasis(project: Project, basis: Basis): void {
  const revision = footageKey(project)
  revisions.set(revision, (revisions.get(revision) ?? new Map()).set(basis.key, basis))
}

export function holdsIn(project: Project): Holds {
  // Whatever is computed from this changes when a check ends.
  void checked.value
  const bases = revisions.get(footageKey(project))
  return ({ key }) => bases?.has(key) ?? false
}

/** The open project has changed, and it is not yet known what is still right. */
export function isChecking(): boolean {
  const { project } = useProject()
  return project !== null && checked.value !== null && footageKey(project) !== footageKey(checked.value)
}

/** What the timeline draws, dimmed while it is not the open project, so that it does not blink empty at each change. */
export function checkedProject(): Project | null {
  return isChecking() ? checked.value : useProject().project
}

/** Background work waits for this, or it would make again what is about to be carried over. */
export async function whenChecked(signal?: AbortSignal): Promise<void> {
  await until(isChecking).toBe(false)
  signal?.throwIfAborted()
}

/** Has the engine say which of these bases hold in the project too. */
export async function carryOver(project: Project, bases: readonly Basis[], signal: AbortSignal): Promise<void> {
  const isKnown = holdsIn(project)
  const asked = bases.filter((basis) => !isKnown(basis))
  if (asked.length === 0) return
  const verdicts = await askEngine(holdsRequest, project, asked, { signal, priority: Priority.draft })
  for (const [at, basis] of asked.entries()) if (verdicts[at]) recordBasis(project, basis)
}

export function forgetRevisions(): void {
  revisions.clear()
}

function dropOldRevisions(latest: string): void {
  const bases = revisions.get(latest)
  if (bases && revisions.delete(latest)) revisions.set(latest, bases)
  let count = 0
  for (const [revision, { size }] of [...revisions].reverse()) {
    if (count > MOST_BASES) revisions.delete(revision)
    count += size
  }
}

/** Checks each change of the open project. Each page calls it once. */
export function followRevisions(): void {
  const store = useProject()
  watch(
    () => store.opening,
    () => {
      forgetRevisions()
      checked.value = store.project
    },
    { flush: 'sync' },
  )
  watch(
    () => store.project,
    () => void (checked.value = checkedProject()),
    { immediate: true },
  )
  // If the check fails nothing is carried over, and the frame at the playhead says what is wrong.
  useEngineTask(
    () => store.footageKey,
    async (signal) => {
      if (!isChecking()) return
      const [project, before] = [store.project!, checked.value!]
      try {
        await pause(REST_MS, signal)
        await carryOver(project, [...(revisions.get(footageKey(before))?.values() ?? [])], signal)
      } finally {
        if (!signal.aborted && store.footageKey === footageKey(project)) {
          checked.value = store.project
          dropOldRevisions(store.footageKey)
        }
      }
    },
  )
}

import { watch } from 'vue'
import type { Rectangle } from '../../../core/analysis/metrics/scores'
import { usePlayhead } from '../../state/playhead'
import { useProject } from '../../state/project'
import { useViewport } from '../../state/viewport'
import { useWorkspace } from '../../state/workspace'
import { useCompare } from '../compare/store'

/** A place in one method's fill that is worth a look. */
export interface Finding {
  readonly method: string
  readonly frame: number
  readonly region: Rectangle | null
}

let stopFollowing: (() => void) | undefined

/** A view that has just been chosen learns the size of its cells later, so the zoom follows until the user takes over. */
function zoomOn(region: Rectangle): void {
  const viewport = useViewport()
  const current = (): string => JSON.stringify([viewport.zoom, viewport.centre])
  viewport.zoomOn(region)
  let applied = current()
  stopFollowing?.()
  stopFollowing = watch(
    (): string => JSON.stringify([viewport.fitZoom, viewport.cell]),
    (): void => {
      if (applied !== current()) return
      viewport.zoomOn(region)
      applied = current()
    },
  )
}

/** Goes to the frame and zooms on the region, in a view that shows the method. */
export function visit({ method, frame, region }: Finding): void {
  const workspace = useWorkspace()
  usePlayhead().seek(frame)
  if (workspace.view === 'compare' || method !== useProject().project?.method) {
    workspace.view = 'compare'
    useCompare().reveal(method)
  } else workspace.view = 'stereo'
  if (region) zoomOn(region)
}

/** Visits the nearest finding after or before the playhead, round the loop. */
export function visitNext(findings: readonly Finding[], direction: 1 | -1): void {
  const here = usePlayhead().frame
  const inOrder = findings.toSorted((a: Finding, b: Finding): number => direction * (a.frame - b.frame))
  const next = inOrder.find(({ frame }: Finding): boolean => direction * (frame - here) > 0) ?? inOrder.at(0)
  if (next) visit(next)
}

import { onScopeDispose, watch } from 'vue'
import { probeRequest } from '../../../contract/ipc/requests/probe'
import { askEngine } from '../../base/ipc/engine'
import { seriesOf } from '../../shared/frames/previews'
import { useProject } from '../../state/project'
import { useViewer, type Pinned } from './store'

type Place = Omit<Pinned, 'probed'>

/** The function it returns pins a pixel of the synthesised view if it was filled. An edit that changes the fill unpins it. */
export function usePinning(): (place: Place | null) => void {
  const [store, viewer] = [useProject(), useViewer()]
  let controller = new AbortController()

  async function probe(place: Place, signal: AbortSignal): Promise<void> {
    const { project } = store
    if (!project) return
    const probed = await askEngine(probeRequest, project, { ...place, method: project.method }, { signal })
    if (probed.state !== 'warped') viewer.pinned = { ...place, probed }
  }

  function pin(place: Place | null): void {
    controller.abort()
    controller = new AbortController()
    viewer.pinned = null
    if (place) void probe(place, controller.signal)
  }

  const unpin = (): void => pin(null)
  watch(
    (): string | null => store.project && seriesOf(store.project, { kind: 'filled', method: store.project.method }),
    unpin,
  )
  onScopeDispose(unpin)
  return pin
}

import { resolve } from 'node:path'
import type { Project } from '../../contract/project'
import type { RenderHooks } from '../render/render-hooks'
import type { RenderSettings } from '../render/render-job'
import { withFarm, type Farm } from './farm'
import { cancelRender, followRender, isUnfinished, statusOf } from './status'
import { submitRender } from './submit'

export interface FarmPlace {
  readonly url: string
  readonly root: string
  /** Its id, if it has been submitted before. It is submitted again only if that came to nothing. */
  readonly render?: string
}

/** Submits a render and sees it to its end. Aborting cancels it. */
export function renderOnFarm(
  { url, root, render }: FarmPlace,
  project: Project,
  settings: RenderSettings,
  hooks: RenderHooks & { readonly onSubmitted: (render: string) => void },
): Promise<{ path: string; notes: string[] }> {
  return withFarm(url, hooks, async (farm: Farm): Promise<{ path: string; notes: string[] }> => {
    const notes: string[] = []
    const onNotice = (notice: string): void => {
      notes.push(notice)
      hooks.onNotice?.(notice)
    }
    const earlier = render ? await statusOf(farm, render) : undefined
    const isAlive = earlier && (isUnfinished(earlier) || earlier.state === 'done')
    const id = isAlive ? earlier.id : await submitRender(farm, root, project, settings, { ...hooks, onNotice })
    hooks.onSubmitted(id)
    try {
      return { path: resolve(root, (await followRender(farm, id, hooks)).paths[0]), notes }
    } finally {
      if (hooks.signal?.aborted) await cancelRender(farm, id)
    }
  })
}

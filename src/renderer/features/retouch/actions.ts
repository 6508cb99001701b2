import { clamp } from '@vueuse/core'
import { grouped, hasClip, type Action } from '../../shared/actions/action'
import { useWorkspace } from '../../state/workspace'
import { isRetouching, useRetouch } from './editing/store'
import type { RetouchTool } from './editing/tool'
import { retouchTools } from './tools'

type Entry = Omit<Action, 'menu' | 'group'>

const isInView = (): boolean => hasClip() && isRetouching()

function resizing(id: string, label: string, key: string, factor: number): Entry {
  const run = (): void => {
    const retouch = useRetouch()
    retouch.size = clamp((factor > 1 ? Math.ceil : Math.floor)(retouch.size * factor), 1, 1000)
  }
  return { id, label, keys: [key], enabled: isInView, run }
}

export function retouchActions(): Action[] {
  const tools = retouchTools.map(({ id, label, key }: RetouchTool): Entry => ({
    id: `tool-${id}`,
    label,
    keys: [key],
    checked: (): boolean => isRetouching() && useRetouch().tool === id,
    enabled: (): boolean => hasClip() && useRetouch().traits.tools.includes(id),
    run: (): void => {
      useRetouch().takeTool(id)
      useWorkspace().view = 'retouch'
    },
  }))
  const entries: Entry[] = [
    { id: 'new-edit', label: 'New Removal', keys: ['Shift+R'], run: (): void => useRetouch().choose(null) },
    ...tools,
    resizing('smaller-brush', 'Smaller Brush', '9', 0.8),
    resizing('larger-brush', 'Larger Brush', '0', 1.25),
    {
      id: 'toggle-result',
      label: 'Mask or Result',
      keys: ['R'],
      enabled: isInView,
      run: (): void => {
        const retouch = useRetouch()
        retouch.show(retouch.showing === 'after' ? retouch.traits.showings[0] : 'after')
      },
    },
  ]
  return grouped('Edit', 'retouch', entries).map((action: Action): Action => ({ ...action, submenu: 'Retouch' }))
}

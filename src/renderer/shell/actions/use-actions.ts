import { useEventListener } from '@vueuse/core'
import { computed, watch } from 'vue'
import type { MenuEntry } from '../../../contract/ipc/main'
import { callMain, onMain, type EventOf } from '../../base/ipc/main'
import { useViewer } from '../../features/viewer/store'
import { isEnabled, labelOf, type Action } from '../../shared/actions/action'
import { matchesKeys } from '../../shared/actions/keys'
import { provideActionLookup } from '../../shared/actions/lookup'
import { useWorkspace } from '../../state/workspace'
import { actionNamed, allActions } from './registry'
import { setFullScreen } from './view-actions'

const TEXT_FIELDS = 'input[type=text], input[type=number]'
const OPERATING_KEYS: Record<string, RegExp> = {
  select: /./,
  'input[type=range]': /^(Arrow|Home|End)/,
  'button, input': /^ $/,
}

const isDialogOpen = (): boolean => document.querySelector('dialog[open]') !== null

function run(action: Action): void {
  if (isEnabled(action) && !isDialogOpen()) void action.run()
}

function entryOf(action: Action): MenuEntry {
  const { id, menu, group, submenu, keys, checked } = action
  return {
    id,
    menu,
    group,
    submenu,
    label: labelOf(action),
    accelerator: keys?.[0],
    enabled: isEnabled(action),
    checked: checked?.(),
  }
}

/** Runs the action that a key press stands for, if there is one. */
export function pressKey(event: KeyboardEvent): void {
  const action = allActions().find(({ keys = [] }: Action): boolean =>
    keys.some((key: string): boolean => matchesKeys(event, key)),
  )
  if (!action) return
  event.preventDefault()
  run(action)
}

/** Connects the actions to the keyboard, the native menus and the buttons. */
export function useActions(): void {
  provideActionLookup(actionNamed)
  // A control that was clicked keeps the focus, but Space should still play. One reached with Tab keeps its keys.
  let wasReachedByTab = false
  const belongsToControl = ({ target, key, ctrlKey, metaKey }: KeyboardEvent): boolean => {
    const control = target as Element
    if (ctrlKey || metaKey) return control.matches(TEXT_FIELDS) && /^[zy]$/i.test(key)
    if (control.matches(TEXT_FIELDS)) return true
    return (
      wasReachedByTab &&
      Object.entries(OPERATING_KEYS).some(
        ([kind, keys]: [string, RegExp]): boolean => control.matches(kind) && keys.test(key),
      )
    )
  }

  useEventListener('pointerdown', (): void => void (wasReachedByTab = false), { capture: true })
  useEventListener('keydown', (event: KeyboardEvent): void => {
    const control = event.target as HTMLElement
    if (event.key === 'Tab') wasReachedByTab = true
    if (isDialogOpen()) return
    if (control.matches(TEXT_FIELDS) && ['Enter', 'Escape'].includes(event.key)) control.blur()
    else if (event.key === 'Escape' && useWorkspace().isFullScreen) void setFullScreen(false)
    else if (event.key === 'Escape') useViewer().pinned = null
    else if (!belongsToControl(event)) pressKey(event)
  })

  const menu = computed((): MenuEntry[] => allActions().map(entryOf))
  const sendMenu = (): void => void callMain('setMenu', menu.value)
  watch((): string => JSON.stringify(menu.value), sendMenu, { immediate: true })
  onMain('action', ({ id }: EventOf<'action'>): void => {
    const action = actionNamed(id)
    run(action)
    // The system ticks a clicked item whether or not its state has changed.
    if (action.checked) sendMenu()
  })
}

import type { MenuName } from '../../../contract/ipc/main'
import { useClip } from '../../state/clip'
import { useProject } from '../../state/project'

/** One thing the user can do. Menus, keys, toolbar buttons and the sheet of keys are all made from these. */
export interface Action {
  readonly id: string
  readonly label: string | (() => string)
  readonly menu: MenuName
  /** Neighbours of one group stand together, between separators. */
  readonly group: string
  readonly submenu?: string
  /** As Electron writes accelerators. The first is the one shown. */
  readonly keys?: readonly string[]
  /** By default, whenever a clip is open. */
  readonly enabled?: () => boolean
  readonly checked?: () => boolean
  readonly run: () => unknown
}

export const always = (): boolean => true
export const hasProject = (): boolean => useProject().project !== null
export const hasClip = (): boolean => useClip().info !== null

export const isEnabled = ({ enabled = hasClip }: Action): boolean => enabled()
export const labelOf = ({ label }: Action): string => (typeof label === 'string' ? label : label())

export function grouped(menu: MenuName, group: string, actions: Omit<Action, 'menu' | 'group'>[]): Action[] {
  return actions.map((action: Omit<Action, 'menu' | 'group'>): Action => ({ ...action, menu, group }))
}

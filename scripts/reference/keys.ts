import { createPinia, setActivePinia } from 'pinia'
import { menuNameSchema, type MenuName } from '../../src/contract/ipc/main'
import { labelOf, type Action } from '../../src/renderer/shared/actions/action'
import { describeKeys } from '../../src/renderer/shared/actions/keys'
import { allActions } from '../../src/renderer/shell/actions/registry'
import { codes, page, table, text } from './markdown'

function row(action: Action): string[] {
  const label = [action.submenu, labelOf(action)].filter(Boolean).join(' > ')
  return [codes(action.keys!.map(describeKeys)), text(label)]
}

export function keysPage(): string {
  setActivePinia(createPinia())
  const actions = allActions().filter(({ keys }: Action): boolean => keys !== undefined)
  const section = (name: MenuName): string[] => {
    const rows = actions.filter(({ menu }: Action): boolean => menu === name).map(row)
    return rows.length > 0 ? [`## ${name}`, table(['Keys', 'Action'], rows)] : []
  }
  return page('Keys', [
    'By the menu that holds each action. On a Mac, Ctrl is ⌘ and Alt is ⌥.',
    ...menuNameSchema.options.flatMap(section),
  ])
}

import type { Opened } from '../../../contract/ipc/main'
import { callMain } from '../../base/ipc/main'
import { always, grouped, hasProject, type Action } from '../../shared/actions/action'
import { useProject } from '../../state/project'
import { useWorkspace } from '../../state/workspace'
import { useOpening } from './store'

const open =
  (ask: () => Promise<Opened>): (() => Promise<void>) =>
  (): Promise<void> =>
    useOpening().open(ask)
const show =
  (dialog: string): (() => void) =>
  (): void =>
    void (useWorkspace().dialog = dialog)

export function recentActions(): Action[] {
  return useOpening().welcome.recents.map((path: string, index: number): Action => ({
    id: `recent-${index}`,
    label: path,
    menu: 'File',
    group: 'open',
    submenu: 'Open Recent',
    enabled: always,
    run: open((): Promise<Opened> => callMain('openRecent', path)),
  }))
}

export const openActions: Action[] = grouped('File', 'open', [
  {
    id: 'open',
    label: 'Open…',
    keys: ['CmdOrCtrl+O'],
    enabled: always,
    run: open((): Promise<Opened> => callMain('openChosen', 'file')),
  },
  {
    id: 'open-folder',
    label: 'Open Folder…',
    keys: ['CmdOrCtrl+Shift+O'],
    enabled: always,
    run: open((): Promise<Opened> => callMain('openChosen', 'folder')),
  },
  {
    id: 'open-sample',
    label: 'Open the Sample',
    enabled: always,
    run: open((): Promise<Opened> => callMain('openSample', null)),
  },
])

export const projectActions: Action[] = [
  ...grouped('File', 'save', [
    {
      id: 'save',
      label: 'Save',
      keys: ['CmdOrCtrl+S'],
      enabled: hasProject,
      run: (): Promise<void> => useOpening().save(false),
    },
    {
      id: 'save-as',
      label: 'Save As…',
      keys: ['CmdOrCtrl+Shift+S'],
      enabled: hasProject,
      run: (): Promise<void> => useOpening().save(true),
    },
    {
      id: 'relink',
      label: 'Relink Media…',
      enabled: (): boolean => useProject().missing.length > 0,
      run: show('relink'),
    },
    { id: 'models', label: 'Models…', enabled: always, run: show('models') },
    {
      id: 'close',
      label: 'Close Project',
      keys: ['CmdOrCtrl+W'],
      enabled: hasProject,
      run: (): Promise<void> => useOpening().close(),
    },
  ]),
  ...grouped('File', 'export', [{ id: 'export', label: 'Export…', keys: ['CmdOrCtrl+E'], run: show('export') }]),
  ...grouped('Edit', 'history', [
    {
      id: 'undo',
      label: (): string => `Undo ${useProject().past.at(-1)?.label ?? ''}`.trim(),
      keys: ['CmdOrCtrl+Z'],
      enabled: (): boolean => useProject().past.length > 0,
      run: (): void => useProject().undo(),
    },
    {
      id: 'redo',
      label: (): string => `Redo ${useProject().future.at(-1)?.label ?? ''}`.trim(),
      keys: ['CmdOrCtrl+Shift+Z', 'CmdOrCtrl+Y'],
      enabled: (): boolean => useProject().future.length > 0,
      run: (): void => useProject().redo(),
    },
  ]),
  ...grouped('Help', 'help', [
    { id: 'keys', label: 'Keyboard Shortcuts', keys: ['?'], enabled: always, run: show('keys') },
    { id: 'doctor', label: 'Check This Installation', enabled: always, run: show('doctor') },
    {
      id: 'show-log',
      label: 'Show the Log File',
      enabled: always,
      run: (): Promise<null> => callMain('showLog', null),
    },
    { id: 'licences', label: 'Licences', enabled: always, run: show('licences') },
  ]),
]

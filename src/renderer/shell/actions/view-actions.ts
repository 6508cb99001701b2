import { callMain } from '../../base/ipc/main'
import { useViewer } from '../../features/viewer/store'
import { grouped, hasClip, hasProject, type Action } from '../../shared/actions/action'
import { viewingModes, type ViewingMode } from '../../shared/picture/modes'
import { overlays, type Overlay } from '../../shared/picture/overlays'
import { useViewport } from '../../state/viewport'
import { useWorkspace } from '../../state/workspace'
import { centreViews, type CentreView } from '../centre-views'

const zoomBy = (factor: number): void => useViewport().zoomTo(useViewport().scale * factor)

/** Setting the state too covers window managers that never say the window has changed. */
export async function setFullScreen(on: boolean): Promise<void> {
  useWorkspace().isFullScreen = on
  await callMain('setFullScreen', on)
}

export const viewActions: Action[] = [
  ...centreViews.map(({ id, label }: CentreView, index: number): Action => ({
    id: `view-${id}`,
    label,
    menu: 'View',
    group: 'views',
    keys: [`CmdOrCtrl+${index + 1}`],
    checked: (): boolean => useWorkspace().view === id,
    run: (): string => (useWorkspace().view = id),
  })),
  ...viewingModes.map(({ value, label }: ViewingMode): Action => ({
    id: `mode-${value}`,
    label,
    menu: 'View',
    group: 'viewer',
    submenu: 'Viewing Mode',
    checked: (): boolean => useViewer().mode === value,
    run: (): string => (useViewer().mode = value),
  })),
  ...overlays.map(({ value, label }: Overlay): Action => ({
    id: `overlay-${value}`,
    label,
    menu: 'View',
    group: 'viewer',
    submenu: 'Overlay',
    checked: (): boolean => useViewer().overlay === value,
    run: (): string => (useViewer().overlay = value),
  })),
  ...grouped('View', 'viewer', [
    { id: 'cycle-mode', label: 'Next Viewing Mode', keys: ['V'], run: (): void => useViewer().cycleMode() },
    { id: 'cycle-holes', label: 'Cycle the Hole Overlay', keys: ['H'], run: (): void => useViewer().cycleHoles() },
  ]),
  ...grouped('View', 'zoom', [
    { id: 'fit', label: 'Fit', keys: ['F'], run: (): void => useViewport().fit() },
    { id: 'actual-pixels', label: 'Actual Pixels', keys: ['1'], run: (): void => useViewport().zoomTo(1) },
    { id: 'zoom-in', label: 'Zoom In', keys: ['=', 'Plus'], run: (): void => zoomBy(2) },
    { id: 'zoom-out', label: 'Zoom Out', keys: ['-'], run: (): void => zoomBy(0.5) },
  ]),
  ...grouped('View', 'panes', [
    {
      id: 'sources',
      label: 'Show the Sources',
      keys: ['['],
      enabled: hasProject,
      checked: (): boolean => useWorkspace().showsSources,
      run: (): boolean => (useWorkspace().showsSources = !useWorkspace().showsSources),
    },
    {
      id: 'inspector',
      label: 'Show the Inspector',
      keys: [']'],
      enabled: hasProject,
      checked: (): boolean => useWorkspace().showsInspector,
      run: (): boolean => (useWorkspace().showsInspector = !useWorkspace().showsInspector),
    },
  ]),
  ...grouped('View', 'screens', [
    {
      id: 'full-screen',
      label: 'Full Screen',
      keys: ['CmdOrCtrl+F', 'F11'],
      enabled: (): boolean => hasClip() || useWorkspace().isFullScreen,
      checked: (): boolean => useWorkspace().isFullScreen,
      run: (): Promise<void> => setFullScreen(!useWorkspace().isFullScreen),
    },
    {
      id: 'second-display',
      label: 'Viewer on a Second Display',
      keys: ['CmdOrCtrl+D'],
      enabled: (): boolean => hasClip() || useWorkspace().hasSecondDisplay,
      checked: (): boolean => useWorkspace().hasSecondDisplay,
      run: (): Promise<null> => callMain('setSecondDisplay', !useWorkspace().hasSecondDisplay),
    },
  ]),
]

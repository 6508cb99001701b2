import type { Marker } from '../../../contract/project'
import { grouped, type Action } from '../../shared/actions/action'
import { useClip } from '../../state/clip'
import { addMarker, clearRange, markEnd, removeMarker } from '../../state/marks'
import { usePlayhead } from '../../state/playhead'
import { useProject } from '../../state/project'
import { useTimeAxis } from '../../state/time-axis'
import { useWorkspace } from '../../state/workspace'

const here = (): number => usePlayhead().frame
const seek = (frame: number): void => usePlayhead().seek(frame)
const second = (): number => Math.round(useClip().framesPerSecond)
const markedFrames = (): number[] => useProject().project?.markers.map(({ frame }: Marker): number => frame) ?? []
const shotEdges = (): number[] => [0, ...useClip().cuts, useClip().frameCount - 1]
const canPlay = (): boolean => useClip().frameCount > 1

function seekAmong(frames: number[], direction: 1 | -1): void {
  const distances = frames.map((frame: number): number => (frame - here()) * direction)
  const nearest = Math.min(...distances.filter((distance: number): boolean => distance > 0))
  if (nearest < Infinity) seek(here() + nearest * direction)
}

export const timelineActions: Action[] = [
  ...grouped('Edit', 'range', [
    { id: 'mark-in', label: 'Mark In', keys: ['I'], run: (): void => markEnd('first', here()) },
    { id: 'mark-out', label: 'Mark Out', keys: ['O'], run: (): void => markEnd('last', here()) },
    {
      id: 'clear-range',
      label: 'Clear In and Out',
      keys: ['Alt+X'],
      enabled: (): boolean => Boolean(useProject().project?.range),
      run: clearRange,
    },
  ]),
  ...grouped('Edit', 'markers', [
    { id: 'add-marker', label: 'Add Marker', keys: ['M'], run: (): void => addMarker(here()) },
    {
      id: 'remove-marker',
      label: 'Remove Marker',
      keys: ['Alt+M'],
      enabled: (): boolean => markedFrames().length > 0,
      run: (): void => removeMarker(here()),
    },
  ]),
  ...grouped('Playback', 'play', [
    {
      id: 'play',
      label: 'Play or Pause',
      keys: ['Space'],
      enabled: canPlay,
      run: (): void => usePlayhead().togglePlaying(),
    },
    {
      id: 'play-backwards',
      label: 'Play Backwards',
      keys: ['J'],
      enabled: canPlay,
      run: (): void => usePlayhead().shuttle(-1),
    },
    { id: 'stop', label: 'Stop', keys: ['K'], enabled: canPlay, run: (): void => seek(here()) },
    {
      id: 'play-forwards',
      label: 'Play Forwards',
      keys: ['L'],
      enabled: canPlay,
      run: (): void => usePlayhead().shuttle(1),
    },
  ]),
  ...grouped('Playback', 'step', [
    { id: 'previous-frame', label: 'Previous Frame', keys: ['Left'], run: (): void => seek(here() - 1) },
    { id: 'next-frame', label: 'Next Frame', keys: ['Right'], run: (): void => seek(here() + 1) },
    { id: 'previous-second', label: 'Back a Second', keys: ['Shift+Left'], run: (): void => seek(here() - second()) },
    { id: 'next-second', label: 'Forward a Second', keys: ['Shift+Right'], run: (): void => seek(here() + second()) },
    { id: 'previous-cut', label: 'Previous Cut', keys: ['Up'], run: (): void => seekAmong(shotEdges(), -1) },
    { id: 'next-cut', label: 'Next Cut', keys: ['Down'], run: (): void => seekAmong(shotEdges(), 1) },
    {
      id: 'previous-marker',
      label: 'Previous Marker',
      keys: ['Shift+Up'],
      run: (): void => seekAmong(markedFrames(), -1),
    },
    { id: 'next-marker', label: 'Next Marker', keys: ['Shift+Down'], run: (): void => seekAmong(markedFrames(), 1) },
    { id: 'first-frame', label: 'First Frame', keys: ['Home'], run: (): void => seek(0) },
    { id: 'last-frame', label: 'Last Frame', keys: ['End'], run: (): void => seek(useClip().frameCount - 1) },
  ]),
  ...grouped('Playback', 'settings', [
    {
      id: 'loop',
      label: 'Loop',
      keys: ['CmdOrCtrl+L'],
      enabled: canPlay,
      checked: (): boolean => usePlayhead().loops,
      run: (): boolean => (usePlayhead().loops = !usePlayhead().loops),
    },
    {
      id: 'mute',
      label: 'Mute',
      enabled: (): boolean => useClip().info?.hasSound ?? false,
      checked: (): boolean => usePlayhead().isMuted,
      run: (): boolean => (usePlayhead().isMuted = !usePlayhead().isMuted),
    },
    {
      id: 'render-ahead',
      label: 'Render Ahead While Paused',
      checked: (): boolean => useWorkspace().rendersAhead,
      run: (): boolean => (useWorkspace().rendersAhead = !useWorkspace().rendersAhead),
    },
  ]),
  ...grouped('View', 'timeline', [
    {
      id: 'timeline-in',
      label: 'Zoom Timeline In',
      keys: ['CmdOrCtrl+=', 'CmdOrCtrl+Plus'],
      run: (): void => useTimeAxis().zoomBy(2, here() + 0.5),
    },
    {
      id: 'timeline-out',
      label: 'Zoom Timeline Out',
      keys: ['CmdOrCtrl+-'],
      run: (): void => useTimeAxis().zoomBy(0.5, here() + 0.5),
    },
    { id: 'timeline-fit', label: 'Fit Timeline', keys: ['Shift+Z'], run: (): void => useTimeAxis().show(0, Infinity) },
  ]),
]

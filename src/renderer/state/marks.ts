// Edits of in, out and markers.
import type { Marker, Project } from '../../contract/project'
import { useClip } from './clip'
import { useProject } from './project'

/** If it passes the other end, that end returns to the clip's. */
export function markEnd(end: 'first' | 'last', frame: number): void {
  const { range, frameCount } = useClip()
  const marked =
    end === 'first'
      ? { first: frame, last: range.last < frame ? frameCount - 1 : range.last }
      : { first: range.first > frame ? 0 : range.first, last: frame }
  useProject().edit(end === 'first' ? 'Mark In' : 'Mark Out', (project: Project): void => {
    project.range = marked.first === 0 && marked.last === frameCount - 1 ? null : marked
  })
}

export function clearRange(): void {
  useProject().edit('Clear In and Out', (project: Project): void => void (project.range = null))
}

export function addMarker(frame: number): void {
  useProject().edit('Add Marker', ({ markers }: Project): void => {
    if (markers.some((marker: Marker): boolean => marker.frame === frame)) return
    markers.push({ frame, note: '' })
    markers.sort((a: Marker, b: Marker): number => a.frame - b.frame)
  })
}

export function removeMarker(frame: number): void {
  useProject().edit('Remove Marker', (project: Project): void => {
    project.markers = project.markers.filter((marker: Marker): boolean => marker.frame !== frame)
  })
}

export function setNote(frame: number, note: string): void {
  const write = ({ markers }: Project): void => {
    for (const marker of markers) if (marker.frame === frame) marker.note = note
  }
  useProject().edit('Marker Note', write, true)
}

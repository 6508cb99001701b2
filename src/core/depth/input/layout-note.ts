// No standard tag tells full from squeezed eyes, and most stills have none, so our files carry a note in their comment.
import type { Size } from '../../base/picture/plane'

export function layoutNote(layout: string, { width, height }: Size): string {
  return `Stereoloom layout ${layout} ${width}x${height}`
}

/** Editors pass comments on, so a note counts only in a picture that still has its size. */
export function parseLayoutNote(text: string, size: Size): string | undefined {
  const [note, layout] = /Stereoloom layout ([a-z-]+) \d+x\d+/.exec(text) ?? []
  return layout !== undefined && note === layoutNote(layout, size) ? layout : undefined
}

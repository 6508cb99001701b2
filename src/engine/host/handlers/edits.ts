// The footage at a point of the edit list, for the Retouch view.
import type { EditsShown } from '../../../contract/ipc/requests/picture'
import type { Eye } from '../../../contract/strokes'
import { withEdits, type AppliedEdit } from '../../../core/edits/edited-footage'
import { viewFootage } from '../../../core/edits/finished-view'
import type { BytePlane } from '../../../core/picture/plane'
import type { Footage } from '../../../core/pipeline/footage'
import type { Clip } from '../../clip/open-clip'
import { optionsOf, type RequestContext } from '../handler'

export function footageShown(clip: Clip, { before, through, isDraft = false }: EditsShown = {}): Footage {
  const place = clip.edits.findIndex(({ id }: AppliedEdit): boolean => id === (before ?? through))
  if (place < 0 && !isDraft) return clip.footage
  // Whatever their place in the list, the edits of the source come before those of the view.
  const isApplied = ({ on }: AppliedEdit, at: number): boolean =>
    place < 0 || (on === clip.edits[place].on ? at < place || (at === place && !before) : on === 'source')
  const drafted = (edit: AppliedEdit): AppliedEdit =>
    isDraft && (place < 0 || edit.id === through) ? { ...edit, call: { ...edit.call, isDraft } } : edit
  return withEdits(clip.unedited, clip.edits.filter(isApplied).map(drafted))
}

/** Nothing is marked where the edit is off, outside its range, or in an eye that it does not touch. */
export async function editRegions(context: RequestContext, frame: number, id: string, eye: Eye): Promise<BytePlane> {
  const { clip, project, get } = context
  const edit = clip.edits.find((each: AppliedEdit): boolean => each.id === id)
  if (
    !edit?.kind.regions ||
    !edit.call.eyes.includes(eye) ||
    frame < edit.call.range.first ||
    frame > edit.call.range.last
  ) {
    const { width, height } = clip.footage.scene
    return { width, height, data: new Uint8Array(width * height) }
  }
  const before = footageShown(clip, { before: id })
  const { method } = project
  const footage = edit.on === 'view' ? viewFootage(before, { method, options: optionsOf(project, method) }) : before
  return (await get(edit.kind.regions, frame, edit.call, footage))[edit.call.eyes.indexOf(eye)]
}

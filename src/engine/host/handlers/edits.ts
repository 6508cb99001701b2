// The footage at a point of the edit list, for the Retouch view.
import type { EditsShown } from '../../../contract/ipc/requests/basis'
import { DRAFT_METHOD, type Layer } from '../../../contract/ipc/requests/picture'
import type { Eye } from '../../../contract/strokes'
import type { BytePlane, Size } from '../../../core/base/picture/plane'
import { depthCodes } from '../../../core/base/preview/codes'
import { sourceStage } from '../../../core/depth/source-stage'
import type { AppliedEdit } from '../../../core/edit/edit-list'
import { footageFor, withEdits } from '../../../core/edit/edited-footage'
import { pixelScale } from '../../../core/edit/stereosyn/frame'
import type { Footage } from '../../../core/graph/footage'
import { fillFootage } from '../../../core/output/views/finished-view'
import type { Clip } from '../../clip/open-clip'
import { filledView, optionsOf, type RequestContext } from '../handler'
import { blankMask } from './masks'

const derived = new WeakMap<Clip, Map<string, Footage>>()

/** Putting footage together walks the whole edit list, which no frame should pay for. */
function derivedOnce(clip: Clip, name: unknown, make: () => Footage): Footage {
  const [known, key] = [derived.get(clip) ?? new Map<string, Footage>(), JSON.stringify(name)]
  if (!known.has(key)) derived.set(clip, known.set(key, make()))
  return known.get(key)!
}

export function footageShown(clip: Clip, shown: EditsShown = {}): Footage {
  return derivedOnce(clip, shown, () => partlyEdited(clip, shown))
}

function partlyEdited(clip: Clip, { before, through, isDraft = false }: EditsShown): Footage {
  const place = clip.edits.findIndex(({ id }: AppliedEdit): boolean => id === (before ?? through))
  if (place < 0 && !isDraft) return clip.footage
  // Whatever their place in the list, the edits of the source come before those of the view.
  const isApplied = ({ on }: AppliedEdit, at: number): boolean =>
    place < 0 || (on === clip.edits[place].on ? at < place || (at === place && !before) : on === 'source')
  const drafted = (edit: AppliedEdit): AppliedEdit =>
    isDraft && (place < 0 || edit.id === through) ? { ...edit, call: { ...edit.call, isDraft } } : edit
  return withEdits(clip.unedited, clip.edits.filter(isApplied).map(drafted))
}

/** By id, the size of the picture that each edit of the source gets, or would get if it were on. */
export function editSizes({ project, clip }: RequestContext): Map<string, Size> {
  const sizes = new Map<string, Size>()
  const appliedById = new Map(clip.edits.map((edit) => [edit.id, edit]))
  const { width, height } = clip.unedited.scene
  let size = { width, height }
  for (const { id, on } of project.edits) {
    if (on !== 'source') continue
    sizes.set(id, size)
    const applied = appliedById.get(id)
    size = applied?.kind.size?.(applied.call.settings, size) ?? size
  }
  return sizes
}

export async function editedDisparity(
  context: RequestContext,
  frame: number,
  { eye, edits, far, near }: Extract<Layer, { kind: 'disparity' }>,
): Promise<BytePlane> {
  const footage = footageShown(context.clip, edits)
  const [gain, lift] = pixelScale({ geometry: footage.view.at(frame) })
  const { disparity } = await (eye === footage.view.eye
    ? filledView(context, frame, DRAFT_METHOD, footage)
    : context.get(sourceStage, frame, null, footage))
  return depthCodes(disparity, { far: (far - lift) / gain, near: (near - lift) / gain })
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
  )
    return blankMask(context)
  const fill = edit.on === 'view' && { method: project.method, options: optionsOf(project, project.method) }
  const footage = derivedOnce(clip, [id, fill], () =>
    footageFor(fill ? fillFootage(clip.footage, fill) : clip.unedited, clip.edits, edit),
  )
  return (await get(edit.kind.regions, frame, edit.call, footage))[edit.call.eyes.indexOf(eye)]
}

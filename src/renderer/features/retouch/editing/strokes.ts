// How strokes get into the edit list.
import type { Edit, Project } from '../../../../contract/project'
import type { Eye, Stroke } from '../../../../contract/strokes'
import { newEdit } from '../../../../core/edit/new-edit'
import { useClip } from '../../../state/clip'
import { useProject } from '../../../state/project'
import { useViewport } from '../../../state/viewport'
import { traitsOf } from './kinds'
import { useRetouch } from './store'
import type { Gesture } from './tool'

export function strokesOf(edit: Edit | undefined): Stroke[] {
  const strokes = edit?.settings.strokes
  return Array.isArray(strokes) ? strokes : []
}

/** The edit in hand if it takes masks in that eye, or else a new removal, which is then in hand. */
export function maskedEditFor(project: Project, eye: Eye, frame: number): Edit {
  const retouch = useRetouch()
  const on = eye === retouch.synthesisedEye ? 'view' : 'source'
  const inHand = project.edits.find(({ id }: Edit): boolean => id === retouch.chosen)
  if (inHand?.on === on && traitsOf(inHand).regions) return inHand
  // Painted masks are rough, and a bad fill seldom lasts.
  const margin = Math.max(2, Math.round((useClip().info?.width ?? 0) / 480))
  const edit = newEdit(project.edits, on === 'view' ? 'Touch-up' : 'Removal', {
    kind: 'remove',
    on,
    range: on === 'view' ? { first: frame, last: frame } : null,
    settings: { grow: Math.min(margin, 64), feather: Math.min(margin, 64) },
  })
  project.edits.push(edit)
  retouch.$patch({ chosen: edit.id, region: 'mask' })
  return edit
}

export function strokeOf(label: string, shape: Stroke['shape'], isEraser = false): (gesture: Gesture) => void {
  return ({ frame, eye, points, radius, isAlt }: Gesture): void => {
    const [retouch, shown, erases] = [useRetouch(), useViewport().size, isEraser !== isAlt]
    if ((erases && !retouch.edit) || (shape === 'lasso' && points.length < 6)) return
    useProject().edit(label, (project: Project): void => {
      const edit = maskedEditFor(project, eye, frame)
      // A later edit, or this one, may have resized what is on show.
      const { width, height } = retouch.inputSize
      const scales = [width / shown.width, height / shown.height]
      const stroke = {
        frame,
        eye,
        region: retouch.region,
        shape,
        erases,
        ...(edit.kind === 'paint-depth' &&
          retouch.brushDisparity !== null &&
          !erases && { disparity: retouch.brushDisparity }),
        radius: shape === 'lasso' ? 0 : radius,
        points: points.map((value: number, at: number): number => Math.round(10 * value * scales[at % 2]) / 10),
      }
      edit.settings.strokes = [...strokesOf(edit), stroke]
      edit.enabled = true
      edit.range &&= { first: Math.min(edit.range.first, frame), last: Math.max(edit.range.last, frame) }
    })
  }
}

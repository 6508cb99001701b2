import type { Project } from '../../../contract/project'
import { newEdit } from '../../../core/edits/new-edit'
import { useClip } from '../../stores/clip'
import { usePlayhead } from '../../stores/playhead'
import { useProject } from '../../stores/project'
import { useRetouch } from '../store'
import type { StereoEdit } from './kinds'

export function canStart({ takes }: StereoEdit): boolean {
  return takes !== 'stills' || useClip().frameCount === 1
}

export function startEdit({ kind, label, takes, regions }: StereoEdit): void {
  const [retouch, { frame }] = [useRetouch(), usePlayhead()]
  useProject().edit(label, ({ edits, view }: Project): void => {
    const edit = newEdit(edits, label, { kind, range: takes ? null : { first: frame, last: frame } })
    edits.push(edit)
    if (
      retouch.synthesisedEye &&
      useClip().info?.truthFrames &&
      view.strength === null &&
      view.convergence === null &&
      !view.split
    )
      view.filmed = true
    retouch.choose(edit.id)
  })
  retouch.$patch({ showing: regions ? 'mask' : 'after', tool: 'brush' })
}

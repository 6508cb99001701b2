import type { Project } from '../../../../contract/project'
import { movesEyes } from '../../../../core/base/geometry/moves-eyes'
import { newEdit } from '../../../../core/edit/new-edit'
import { useClip } from '../../../state/clip'
import { usePlayhead } from '../../../state/playhead'
import { useProject } from '../../../state/project'
import type { StereoEdit } from './kinds'
import { useRetouch } from './store'

export function startEdit({ kind, label, isOfOneFrame, regions, tools, showings }: StereoEdit): void {
  const [retouch, clip, playhead] = [useRetouch(), useClip(), usePlayhead()]
  const here = { first: playhead.frame, last: playhead.frame }
  playhead.speed = 0
  useProject().edit(label, (project: Project): void => {
    const { edits, view } = project
    edits.push(newEdit(edits, label, { kind, range: isOfOneFrame ? here : null }))
    if (retouch.synthesisedEye && clip.info?.truthFrames && !movesEyes(view)) view.filmed = true
    // Frames of two sizes cannot be played or exported together.
    if (kind === 'retarget' && !clip.isStill) project.range = { ...here }
  })
  retouch.choose(useProject().project!.edits.at(-1)!.id)
  retouch.takeTool(tools[0])
  retouch.show(regions ? showings[0] : 'after')
}

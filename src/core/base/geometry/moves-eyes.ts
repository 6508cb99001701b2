import type { View } from '../../../contract/project'
import { keysMoveEyes } from './keyed-view'

/** Whether strength, convergence or a split, of the view or of a keyframe, takes the eyes off the places where cameras stood. */
export function movesEyes(view: View): boolean {
  return view.strength !== null || view.convergence !== null || view.split === true || keysMoveEyes(view)
}

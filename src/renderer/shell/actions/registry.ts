import { budgetActions, budgetReportActions } from '../../features/budget/actions'
import { retouchActions } from '../../features/retouch/actions'
import { analysisActions, reportActions } from './analysis-actions'
import type { Action } from '../../shared/actions/action'
import { openActions, projectActions, recentActions } from '../../features/projects/actions'
import { timelineActions } from '../../features/timeline/actions'
import { viewActions } from './view-actions'

/** A function, because views hold buttons for actions and actions name the views. */
export function allActions(): Action[] {
  return [
    ...openActions,
    ...recentActions(),
    ...projectActions,
    ...reportActions,
    ...budgetReportActions,
    ...retouchActions(),
    ...viewActions,
    ...timelineActions,
    ...analysisActions,
    ...budgetActions,
  ]
}

export function actionNamed(id: string): Action {
  const found = allActions().find((action: Action): boolean => action.id === id)
  if (!found) throw new Error(`No action is named ${id}.`)
  return found
}

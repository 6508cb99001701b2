import { budgetActions, budgetReportActions } from '../budget/actions'
import { retouchActions } from '../retouch/actions'
import { analysisActions, reportActions } from '../scores/actions'
import type { Action } from './action'
import { openActions, projectActions, recentActions } from './project-actions'
import { timelineActions } from './timeline-actions'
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

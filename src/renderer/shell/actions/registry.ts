import { budgetActions, budgetReportActions } from '../../features/budget/actions'
import { compareActions } from '../../features/compare/actions'
import { measuringActions } from '../../features/findings/actions'
import { flickerActions } from '../../features/flicker/actions'
import { openActions, projectActions, recentActions } from '../../features/projects/actions'
import { retouchActions } from '../../features/retouch/actions'
import { reviewActions } from '../../features/review/actions'
import { timelineActions } from '../../features/timeline/actions'
import type { Action } from '../../shared/actions/action'
import { viewActions } from './view-actions'

/** Each menu shows its own in this order. A function, because the recent files change. */
export function allActions(): Action[] {
  return [
    ...openActions,
    ...recentActions(),
    ...projectActions,
    ...retouchActions(),
    ...viewActions,
    ...timelineActions,
    ...compareActions,
    ...reviewActions,
    ...flickerActions,
    ...measuringActions,
    ...budgetReportActions,
    ...budgetActions,
  ]
}

export function actionNamed(id: string): Action {
  const found = allActions().find((action: Action): boolean => action.id === id)
  if (!found) throw new Error(`No action is named ${id}.`)
  return found
}

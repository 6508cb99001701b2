import type { Action } from '../../shared/actions/action'
import { stepping } from '../findings/actions'
import { useReview } from './store'

export const reviewActions: Action[] = stepping(
  'uncertain',
  'Frame to Check',
  ['Shift+N', 'N'],
  () => useReview().flags,
)

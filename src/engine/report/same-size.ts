import { InputError } from '../../core/base/input-error'
import type { TrackInfo } from '../media/track-info'

export function requireSameSize(other: TrackInfo, view: TrackInfo): void {
  if (other.width === view.width && other.height === view.height) return
  const holdsBothEyes = view.width * view.height === 2 * other.width * other.height
  throw new InputError(
    `${other.track.path} is ${other.width}x${other.height} and ${view.track.path} is ${view.width}x${view.height}. ` +
      (holdsBothEyes ? 'Render the view alone, with --layout view.' : 'Give tracks of one size.'),
  )
}

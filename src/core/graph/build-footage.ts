// Putting footage together, and asking what its other eye is.
import type { Picture } from '../base/picture/plane'
import type { DepthFootage, Edits, Footage, FrameReader, SourceFootage, TouchUps } from './footage'
import { Timeline, type TimelineName } from './key'
import { NO_MODELS } from './models/model-runner'
import type { ViewTimeline } from './view-timeline'

abstract class EmptyTimeline extends Timeline {
  during(): unknown {
    return []
  }

  throughout(): unknown {
    return []
  }
}

class NoEdits extends EmptyTimeline implements Edits {
  readonly name: TimelineName = 'edits'

  at(): undefined {
    return undefined
  }

  track(key: string): never {
    throw new Error(`No edit has the track ${key}.`)
  }
}

class NoTouchUps extends EmptyTimeline implements TouchUps {
  readonly name: TimelineName = 'touchUps'

  at(): boolean {
    return false
  }

  applyTo(fill: Footage): Footage {
    return fill
  }
}

const NO_EDITS: Edits = new NoEdits()
export const NO_TOUCH_UPS: TouchUps = new NoTouchUps()

export function unedited({ scene, picture, depth }: DepthFootage): SourceFootage {
  return { scene, picture, depth, edits: NO_EDITS }
}

/** A view from this camera alone. */
export function viewOf(
  { scene, picture, depth, edits }: SourceFootage,
  view: ViewTimeline,
  models = NO_MODELS,
): Footage {
  const otherEye = { kind: 'unfilmed' } as const
  return { scene, picture, depth, edits, view, otherEye, extraCameras: [], touchUps: NO_TOUCH_UPS, models }
}

export function withPartner(footage: Footage, partner: Footage): Footage {
  return { ...footage, otherEye: { kind: 'partner', footage: partner } }
}

export function partnerFootage({ otherEye }: Footage): Footage | undefined {
  return otherEye.kind === 'partner' ? otherEye.footage : undefined
}

/** Whether the other eye is shown as it was filmed, and not synthesised. */
export function isFilmed({ otherEye }: Footage): boolean {
  return otherEye.kind === 'filmed' || otherEye.kind === 'partner'
}

/** The real camera at the target, before any edit. */
export function truthOf({ otherEye }: Footage): FrameReader<Picture> | undefined {
  if (otherEye.kind === 'unfilmed') return undefined
  return otherEye.kind === 'partner' ? otherEye.footage.picture : otherEye.picture
}

/** A pair that is edited as one keeps its own other eye. */
export function withTruth(footage: Footage, picture: FrameReader<Picture>): Footage {
  const { kind } = footage.otherEye
  return kind === 'partner' ? footage : { ...footage, otherEye: { kind: kind === 'filmed' ? kind : 'truth', picture } }
}

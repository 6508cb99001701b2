// Edits are a timeline of the footage, so every later stage, and the next edit, work on their result unawares.
import { horizontalShift, plainView } from '../base/geometry/view-geometry'
import { InputError } from '../base/input-error'
import type { Picture } from '../base/picture/plane'
import type { SourceView } from '../base/picture/view'
import { partnerFootage, unedited, viewOf, withPartner } from '../graph/build-footage'
import type { Derivation, EditedFrame, Edits, Footage, FrameReader, Scene, TouchUps } from '../graph/footage'
import { Timeline, type FrameSpan, type TimelineName } from '../graph/key'
import { derivation } from '../graph/stage'
import { ViewTimeline } from '../graph/view-timeline'
import { EditList, readsView, type AppliedEdit } from './edit-list'

/** The same camera and view, with frames that a stage makes. */
export function derivedFootage({ scene, picture, view, models }: Footage, frames: Derivation<SourceView>): Footage {
  return viewOf(unedited({ scene, picture, depth: { kind: 'derived', frames } }), view, models)
}

/** The footage after a list of edits. Further cameras would show what was edited out, so they are left out. */
export function withEdits(footage: Footage, edits: readonly AppliedEdit[]): Footage {
  const listOn = (side: AppliedEdit['on']): EditList =>
    new EditList(edits.filter(({ on }: AppliedEdit): boolean => on === side))
  const ofSource = listOn('source')
  const edited = ofSource.edits.length > 0 ? new EditChain('edits', ofSource, footage).result() : footage
  return { ...edited, touchUps: new TouchUpList(listOn('view')) }
}

/** The eyes alone. With `isPlaced` false they stand as they would whatever the strength, convergence and target. */
function eyesAlone(footage: Footage, isPlaced: boolean): Footage {
  const partner = partnerFootage(footage)
  const alone = (eye: Footage): Footage => {
    if (isPlaced) return viewOf(eye, eye.view)
    const apart = partner ? eye.view.at(0).virtualFromSource : horizontalShift(eye.view.eye === 'right' ? -1 : 1)
    return viewOf(eye, ViewTimeline.fixed(plainView(apart, eye.view.eye)))
  }
  return partner ? withPartner(alone(footage), alone(partner)) : alone(footage)
}

/** One list on one footage. */
class EditChain {
  readonly placed: Footage
  readonly unplaced: Footage

  constructor(
    readonly name: TimelineName,
    readonly list: EditList,
    private readonly original: Footage,
  ) {
    this.placed = eyesAlone(original, true)
    this.unplaced = eyesAlone(original, false)
  }

  result(): Footage {
    return { ...this.afterFirst(this.list.edits.length, this.original), extraCameras: [] }
  }

  /** The unedited eyes as that edit is given them. */
  eyesFor(place: number): Footage {
    return readsView(this.list.edits[place]) ? this.placed : this.unplaced
  }

  afterFirst(count: number, footage: Footage): Footage {
    let { scene } = footage
    let lastResize = -1
    for (const place of this.list.resizing.filter((each: number): boolean => each < count)) {
      const { kind, call } = this.list.edits[place]
      const { width, height } = kind.size!(call.settings, scene)
      if (width !== scene.width || height !== scene.height) [scene, lastResize] = [{ ...scene, width, height }, place]
    }
    const edited = (base: Footage, eye: number, size: Scene): Footage => ({
      ...base,
      scene: size,
      edits: new FirstEdits(this, count, eye, lastResize),
    })
    const partner = partnerFootage(footage)
    return partner ? withPartner(edited(footage, 0, scene), edited(partner, 1, scene)) : edited(footage, 0, scene)
  }
}

/** The first `count` edits of a chain, as one eye gets them. */
class FirstEdits extends Timeline implements Edits {
  readonly name: TimelineName

  constructor(
    private readonly chain: EditChain,
    private readonly count: number,
    private readonly eye: number,
    private readonly lastResize: number,
  ) {
    super()
    this.name = chain.name
  }

  at(frame: number): EditedFrame | undefined {
    const { chain, eye, lastResize } = this
    const place = chain.list.placesDuring({ first: frame, last: frame }, this.count).at(-1) ?? -1
    if (place < lastResize) {
      const { id, call } = chain.list.edits[lastResize]
      throw new InputError(
        `The edit "${id}" resizes frame ${call.range.first} alone, so frame ${frame} does not fit. Keep to that frame, or switch the edit off.`,
      )
    }
    if (place < 0) return undefined
    const { kind, call } = chain.list.edits[place]
    const before = chain.afterFirst(place, chain.eyesFor(place))
    return { before: eye === 0 ? before : partnerFootage(before)!, views: derivation(kind.stage, before, call), eye }
  }

  track(key: string): FrameReader<Picture> {
    return this.chain.list.tracks.get(key)!
  }

  during(span: FrameSpan): unknown {
    const { chain, eye } = this
    return chain.list
      .placesDuring(span, this.count)
      .map((place: number): unknown => [chain.list.effectOf(place), chain.eyesFor(place), eye])
  }

  throughout(): unknown {
    const { chain, count, eye } = this
    if (count === 0) return []
    return [chain.list.keyOfFirst(count), chain.list.readsViewInFirst(count) ? chain.placed : chain.unplaced, eye]
  }
}

class TouchUpList extends Timeline implements TouchUps {
  readonly name = 'touchUps'

  constructor(private readonly list: EditList) {
    super()
  }

  at(frame: number): boolean {
    return this.list.placesDuring({ first: frame, last: frame }).length > 0
  }

  applyTo(fill: Footage): Footage {
    return new EditChain(this.name, this.list, fill).result()
  }

  during(span: FrameSpan): unknown {
    return this.list.placesDuring(span).map((place: number): unknown => this.list.effectOf(place))
  }

  throughout(): unknown {
    const count = this.list.edits.length
    return count === 0 ? [] : this.list.keyOfFirst(count)
  }
}

/** What one edit of a list is given: the footage as those before it leave it. */
export function footageFor(footage: Footage, edits: readonly AppliedEdit[], edit: AppliedEdit): Footage {
  const list = new EditList(edits.filter(({ on }: AppliedEdit): boolean => on === edit.on))
  const chain = new EditChain(edit.on === 'view' ? 'touchUps' : 'edits', list, footage)
  const place = list.edits.indexOf(edit)
  return chain.afterFirst(place, chain.eyesFor(place))
}

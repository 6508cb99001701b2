// An edit turns footage into other footage, so every later stage, and the next edit, work on it unawares.
import { InputError } from '../base/input-error'
import { copyBars } from '../base/picture/bars'
import { clonePlane, type Picture } from '../base/picture/plane'
import type { Derivation, Footage } from '../graph/footage'
import { sourceStage } from '../depth/source-stage'
import type { Gathering } from '../graph/stage'
import { pictureStage } from '../graph/track-stages'
import type { SourceView } from '../base/picture/view'
import type { EditCall, EditKind } from './edit'

export interface AppliedEdit {
  readonly id: string
  readonly on: 'source' | 'view'
  readonly kind: EditKind
  readonly call: EditCall
}

/** Footage whose frames `derive` makes. `key` tells them from those of `base`. */
export function derivedFootage(base: Footage, key: string, derive: Derivation): Footage {
  const { picture, depth } = base
  return {
    ...base,
    derive,
    picture: { ...picture, key: `${picture.key} ${key}` },
    depth: { ...depth, key: `${depth.key} ${key}` },
  }
}

export function withPartner(footage: Footage, partner: Footage): Footage {
  return { ...footage, partner, truth: partner.picture, scene: { ...footage.scene, isFilmed: true } }
}

export function withEdit(before: Footage, edit: AppliedEdit): Footage {
  const { kind, call } = edit
  const key = footageKey(before, [edit])
  const { width, height } = kind.size?.(call.settings, before.scene) ?? before.scene
  const isInRange = (frame: number): boolean => {
    if (frame >= call.range.first && frame <= call.range.last) return true
    if (width === before.scene.width && height === before.scene.height) return false
    throw new InputError(
      `The edit "${edit.id}" resizes frame ${call.range.first} alone, so frame ${frame} does not fit. Keep to that frame, or switch the edit off.`,
    )
  }
  const edited = (base: Footage, eye: number): Footage => {
    const source = async ({ frame, of }: Gathering<unknown>): Promise<SourceView> => {
      const [original, views] = await Promise.all([
        of(base).get(sourceStage, frame, null),
        isInRange(frame) ? of(before).get(kind.stage, frame, call) : undefined,
      ])
      return { ...original, ...views?.[eye] }
    }
    const picture = async (gathering: Gathering<unknown>): Promise<Picture> => {
      const { frame, of } = gathering
      const view = isInRange(frame) ? await source(gathering) : undefined
      if (view && !view.bars) return view.picture
      const original = await of(base).get(pictureStage, frame, null)
      if (!view?.bars) return original
      // A source view has its letterbox covered over.
      const barred = clonePlane(view.picture)
      copyBars(barred, original, view.bars)
      return barred
    }
    return derivedFootage({ ...base, scene: { ...base.scene, width, height } }, key, { source, picture })
  }
  return before.partner ? withPartner(edited(before, 0), edited(before.partner, 1)) : edited(before, 0)
}

/** The footage after a list of edits. Further cameras would show what was edited out, so they are left out. */
export function withEdits(unedited: Footage, edits: readonly AppliedEdit[]): Footage {
  const ofSource = edits.filter(({ on }: AppliedEdit): boolean => on === 'source')
  const viewEdits = edits.filter(({ on }: AppliedEdit): boolean => on === 'view')
  return { ...ofSource.reduce(withEdit, unedited), viewEdits, ...(ofSource.length > 0 && { extraCameras: undefined }) }
}

/** Stands for the pictures and depth of both eyes, and for the edits. It is a hash (FNV-1a), because keys nest. */
export function footageKey(
  { scene, picture, depth, partner, extraCameras }: Footage,
  edits: readonly AppliedEdit[] = [],
): string {
  const calls = edits.map(({ kind, call }: AppliedEdit): unknown => [kind.name, call])
  const text = JSON.stringify([
    scene,
    extraCameras,
    picture.key,
    depth.key,
    partner?.picture.key,
    partner?.depth.key,
    calls,
  ])
  let hash = 0xcbf29ce484222325n
  for (let at = 0; at < text.length; at++)
    hash = BigInt.asUintN(64, (hash ^ BigInt(text.charCodeAt(at))) * 0x100000001b3n)
  return hash.toString(36)
}

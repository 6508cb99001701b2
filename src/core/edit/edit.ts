import type { z } from 'zod'
import type { Eye } from '../../contract/strokes'
import type { BytePlane, Size } from '../base/picture/plane'
import type { SourceView } from '../base/picture/view'
import { partnerFootage } from '../graph/build-footage'
import type { FrameSpan } from '../graph/key'
import type { Gathering, Stage } from '../graph/stage'

export type EditSettings = Record<string, unknown>

/** One entry of the edit list, as its stage gets it. */
export interface EditCall<Settings extends EditSettings = EditSettings> {
  readonly settings: Settings
  /** The stage is asked only for these frames. */
  readonly range: FrameSpan
  /** For each of the entry's tracks, by its name there, what `gatherEditTrack` takes. */
  readonly tracks: Readonly<Record<string, string>>
  /** Which eye the footage is, and then which its partner is if it has one. */
  readonly eyes: readonly Eye[]
  /** A coarse preview is wanted, quickly. */
  readonly isDraft: boolean
}

/** A kind of edit. */
export interface EditKind<Settings extends EditSettings = EditSettings> {
  /** As the project file has it. */
  readonly name: string
  /** Checks the entry's `settings`. Every field has a default. */
  readonly settings: z.ZodObject & z.ZodType<Settings>
  /** From the footage as the edits before it leave it, to the edited frame of each of the call's `eyes`. */
  readonly stage: Stage<EditCall<Settings>, readonly SourceView[]>
  /** The `RegionCode` of each pixel of each eye, which the Retouch view draws over the picture. */
  readonly regions?: Stage<EditCall<Settings>, readonly BytePlane[]>
  /** The names of its tracks that are one still of any shape. */
  readonly samples?: readonly string[]
  /** Whether it works in pixels between the eyes, which depend on the view. Other edits are given a fixed view. */
  readsView?(settings: Settings): boolean
  /** Whether it makes both eyes even of footage that has one, which then gets a partner. */
  makesPair?(frameCount: number): boolean
  /** The size of its frames, if not the footage's. Frames outside its range then cannot be shown. */
  size?(settings: Settings, before: Size): Size
}

/** The same gathering in each eye: the footage's own, then its partner if it has one. */
export function eyesOf(gathering: Gathering<unknown>): Gathering<unknown>[] {
  const partner = partnerFootage(gathering.footage)
  return partner ? [gathering, gathering.of(partner)] : [gathering]
}

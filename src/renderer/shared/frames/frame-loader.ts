import { nextTick, shallowRef } from 'vue'
import { Priority } from '../../../contract/ipc/engine'
import { failureOf, type Failure } from '../../../contract/ipc/failure'
import type { Basis } from '../../../contract/ipc/requests/basis'
import type { Layer, PictureReply } from '../../../contract/ipc/requests/picture'
import type { Project } from '../../../contract/project'
import { pause } from '../../base/ipc/use-engine-task'
import {
  cachedPreview,
  carryPreviews,
  decode,
  draftOf,
  fetchPicture,
  fetchPreview,
  peekPreview,
  questionOf,
} from './previews'
import { holdsIn } from './revisions'

/** Seeks closer together than this are a scrub. */
const SCRUB_MS = 120
/** A slow method sends the decoders far afield, so it waits until the hand has surely stopped. */
const REST_MS = 300

export interface Wanted {
  readonly project: Project
  readonly frame: number
  readonly layers: readonly Layer[]
  /** Of previews. */
  readonly width: number
  readonly isPlaying: boolean
}

export interface ShownPicture {
  readonly layer: Layer
  readonly bitmap: ImageBitmap
  readonly quality: 'draft' | 'preview' | 'exact'
}

export interface Shown {
  readonly frame: number
  /** In the order of the layers. A slow mask is absent until it is ready. */
  readonly pictures: readonly (ShownPicture | undefined)[]
}

interface Held extends ShownPicture {
  readonly question: string
  readonly basis: Basis
  readonly encoded: PictureReply | undefined
}

/**
 * Brings the wanted frame to the screen in three steps: whatever is cached or the draft, then the method's preview,
 * then the exact pixels. The layers always change frame together.
 */
export class FrameLoader {
  readonly shown = shallowRef<Shown | null>(null)
  readonly failure = shallowRef<Failure | null>(null)
  /** Nothing is left to load for the wanted frame. */
  readonly isSettled = shallowRef(false)
  /** Not even a draft of what is wanted is on show. */
  readonly isStale = shallowRef(false)
  private held: readonly (Held | undefined)[] = []
  private controller = new AbortController()
  private next: Wanted | undefined
  private isDrafting = false
  private lastWantedAt = -Infinity
  private presenting: Promise<unknown> = Promise.resolve()

  want(wanted: Wanted): void {
    const now = performance.now()
    const isScrubbing = wanted.isPlaying || now - this.lastWantedAt < SCRUB_MS
    this.lastWantedAt = now
    this.isSettled.value = false
    this.isStale.value = true
    // If every step of a scrub cancelled the draft before it, nothing would show until the hand stopped.
    if (this.isDrafting && isScrubbing) this.next = wanted
    else void this.load(wanted)
  }

  stop(): void {
    this.controller.abort()
    this.next = undefined
    this.isDrafting = false
  }

  dispose(): void {
    this.stop()
    for (const picture of this.held) picture?.bitmap.close()
  }

  private async load(wanted: Wanted): Promise<void> {
    this.stop()
    const { signal } = (this.controller = new AbortController())
    this.isDrafting = true
    try {
      await carryPreviews(wanted.project, wanted.layers, wanted.frame, signal)
      // Playback shows what `renderAhead` has cached, and drops the other frames.
      if (!wanted.isPlaying) await this.fetchDrafts(wanted, signal)
      await this.present(wanted, signal)
      this.isDrafting = false
      if (this.next) return void this.load(this.next)
      if (wanted.isPlaying) return
      const isDrafted = wanted.layers.some((layer: Layer): boolean => draftOf(layer) !== layer)
      await pause(isDrafted ? REST_MS : SCRUB_MS, signal)
      await Promise.all(wanted.layers.map((layer: Layer): Promise<void> => this.fetchFinal(wanted, layer, signal)))
      await this.fetchExact(wanted, signal)
      this.failure.value = null
      this.isSettled.value = true
    } catch (error) {
      if (signal.aborted) return
      if (this.next) return void this.load(this.next)
      this.stop()
      if (failureOf(error).kind !== 'cancelled') this.failure.value = failureOf(error)
    }
  }

  private heldExact({ project, frame }: Wanted, layer: Layer): Held | undefined {
    const [question, holds] = [questionOf(project, layer, frame), holdsIn(project)]
    return this.held.find((held) => held?.question === question && held.quality === 'exact' && holds(held.basis))
  }

  private async fetchDrafts({ project, frame, layers, width }: Wanted, signal: AbortSignal): Promise<void> {
    await Promise.all(
      layers.map(async (layer: Layer): Promise<void> => {
        const draft = draftOf(layer)
        if (!draft || peekPreview(project, layer, frame) || peekPreview(project, draft, frame)) return
        await fetchPreview(project, draft, frame, width, { signal, priority: Priority.draft })
      }),
    )
  }

  private async fetchFinal(wanted: Wanted, layer: Layer, signal: AbortSignal): Promise<void> {
    const { project, frame, width } = wanted
    if (peekPreview(project, layer, frame)) return
    await fetchPreview(project, layer, frame, width, { signal, priority: Priority.shown })
    await this.present(wanted, signal)
  }

  private async fetchExact(wanted: Wanted, signal: AbortSignal): Promise<void> {
    const { project, frame, layers } = wanted
    const exact = await Promise.all(
      layers.map(async (layer: Layer): Promise<PictureReply | undefined> =>
        this.heldExact(wanted, layer) ? undefined : fetchPicture(project, layer, frame, null, { signal }),
      ),
    )
    await this.present(wanted, signal, exact)
  }

  /** One at a time, because each may reuse bitmaps of the one before. */
  private present(
    wanted: Wanted,
    signal: AbortSignal,
    exact: readonly (PictureReply | undefined)[] = [],
  ): Promise<void> {
    const presented = this.presenting.then(async (): Promise<void> => {
      signal.throwIfAborted()
      const { project, frame, layers } = wanted
      const isReady = (layer: Layer, index: number): boolean => {
        const draft = draftOf(layer)
        return (
          !draft || Boolean(exact[index] ?? peekPreview(project, layer, frame) ?? peekPreview(project, draft, frame))
        )
      }
      if (!layers.every(isReady)) return
      const pictures = await Promise.all(
        layers.map((layer: Layer, index: number): Promise<Held | undefined> => this.best(wanted, layer, exact[index])),
      )
      const before = this.held
      if (!signal.aborted) {
        this.held = pictures
        this.shown.value = { frame, pictures }
        this.isStale.value = this.next !== undefined
        this.failure.value = null
        await nextTick()
      }
      for (const picture of [...before, ...pictures]) {
        if (!this.held.some((kept: Held | undefined): boolean => kept?.bitmap === picture?.bitmap))
          picture?.bitmap.close()
      }
      signal.throwIfAborted()
    })
    this.presenting = presented.catch((): void => {})
    return presented
  }

  private async best(wanted: Wanted, layer: Layer, exact: PictureReply | undefined): Promise<Held | undefined> {
    const { project, frame } = wanted
    const question = questionOf(project, layer, frame)
    if (exact)
      return { question, basis: exact.basis, layer, encoded: undefined, bitmap: await decode(exact), quality: 'exact' }
    const kept = this.heldExact(wanted, layer)
    if (kept) return kept
    const final = cachedPreview(project, layer, frame)
    const encoded = final ?? cachedPreview(project, draftOf(layer) ?? layer, frame)
    if (!encoded) return undefined
    const decoded = this.held.find((picture: Held | undefined): boolean => picture?.encoded === encoded)?.bitmap
    return {
      question,
      basis: encoded.basis,
      layer,
      encoded,
      bitmap: decoded ?? (await decode(encoded)),
      quality: final ? 'preview' : 'draft',
    }
  }
}

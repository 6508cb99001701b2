// A render as chunks that any process can make, in any order, and one process joins.
import { join } from 'node:path'
import type { FrameRange } from '../../../contract/project'
import { InputError } from '../../../core/base/input-error'
import { cutStage } from '../../../core/graph/shots/cut-stage'
import { writeWhole, writingError } from '../destination'
import { checkSpace, spaceFor } from '../free-space'
import { guardOutput, type OpenRender } from '../open-render'
import type { PlannedFile } from '../plan-render'
import { countFrames, type RenderHooks } from '../render-hooks'
import type { StoredFrames } from '../render-job'
import { requireSameModels } from '../used-models'
import { fingerprinterOf, type Fingerprinter } from './fingerprints'
import { readFinished, recordFinished, recoverPieces, type FinishedOutput } from './finished-output'
import { isCurrent, type Piece } from './piece'
import { PieceStore, type StoredPiece } from './piece-store'
import { chunksOf, gapsIn, holds, lengthOf, overlap, totalLength } from './ranges'
import { writePieces } from './write-pieces'

/** What there is of a range. */
export interface ChunkInventory {
  readonly range: FrameRange
  /** Pieces that need no rendering: in the store, and in the output of an earlier run. */
  readonly stored: StoredPiece[]
  readonly inOutput: readonly Piece[]
  readonly finished: FinishedOutput
  readonly gaps: readonly FrameRange[]
  /** Whether the store has pieces of other sources or settings. */
  readonly hasStale: boolean
}

const byStart = (a: Piece, b: Piece): number => a.range.first - b.range.first
const rangesOf = (pieces: readonly Piece[]): FrameRange[] => pieces.map(({ range }: Piece): FrameRange => range)

export class ChunkedRender {
  readonly chunks: readonly FrameRange[]
  readonly store: PieceStore
  private isGuarded = false

  private constructor(
    readonly render: OpenRender,
    private readonly fingerprintOf: Fingerprinter,
  ) {
    this.chunks = chunksOf(render.plan.range, render.settings.chunkFrames)
    this.store = new PieceStore(render.settings.output, render.plan.files.length)
  }

  static async of(render: OpenRender): Promise<ChunkedRender> {
    return new ChunkedRender(render, await fingerprinterOf(render))
  }

  /** Of all its sources and settings, as they were when it was opened. */
  get fingerprint(): string {
    return this.fingerprintOf({ first: 0, last: this.render.footage.scene.frameCount - 1 })
  }

  chunk(index: number): FrameRange {
    if (index < this.chunks.length) return this.chunks[index]
    throw new InputError(
      `${this.render.settings.output} has chunks 0-${this.chunks.length - 1}; there is no chunk ${index}.`,
    )
  }

  /** The numbers of the chunks that still need rendering. */
  missing({ gaps }: ChunkInventory): number[] {
    return this.chunks.flatMap((chunk: FrameRange, index: number): number | [] =>
      gaps.some((gap: FrameRange): boolean => overlap(gap, chunk)) ? index : [],
    )
  }

  /** A run that was killed while it moved its files into place may replace them. */
  async guard(): Promise<void> {
    const { render, store } = this
    if (!this.isGuarded) await guardOutput(render, render.settings.overwrite || store.wasPublishing(render.plan.range))
    this.isGuarded = true
  }

  async survey(range = this.render.plan.range, signal?: AbortSignal): Promise<ChunkInventory> {
    const [inStore, finished] = await Promise.all([this.store.list(range), readFinished(this.render, range)])
    const chosen: Piece[] = []
    const isCutBefore = (frame: number): Promise<boolean> => this.isCutBefore(frame, signal)
    // The output's first, so that one which is whole is seen to be.
    for (const piece of [...finished.intact, ...inStore].sort(byStart)) {
      const follows = piece.range.first > (chosen.at(-1)?.range.last ?? -1)
      const fits = follows && this.chunks.some((chunk: FrameRange): boolean => holds(chunk, piece.range))
      if (fits && (await isCurrent(piece, this.fingerprintOf, isCutBefore))) chosen.push(piece)
    }
    const stored = inStore.filter((piece: Piece): boolean => chosen.includes(piece)).sort(byStart)
    const inOutput = finished.intact.filter((piece: Piece): boolean => chosen.includes(piece))
    return {
      range,
      stored,
      inOutput,
      finished,
      gaps: gapsIn(range, rangesOf(chosen)),
      hasStale: stored.length < inStore.length,
    }
  }

  /** For the gaps and the join. Stale pieces are spared while there is room, in case the change was a slip. */
  async checkSpace(survey: ChunkInventory): Promise<string[]> {
    const { range, gaps, stored, inOutput, finished, hasStale } = survey
    const copied = lengthOf(range) + (inOutput.length > 0 ? totalLength(finished.ranges) : 0)
    const check = (): Promise<string[]> => checkSpace(this.render, spaceFor(this.render, totalLength(gaps), copied))
    const mayNotFit = hasStale && (await check().catch((): string[] => ['no room'])).length > 0
    if (mayNotFit)
      await this.store.remove(
        range,
        stored.map(({ folder }: StoredPiece): string => folder),
      )
    return check()
  }

  /** Renders the survey's gaps, and adds each piece to it once that is safe on disk. */
  async fill({ range, gaps, stored }: ChunkInventory, hooks: RenderHooks): Promise<void> {
    const { render, store, chunks, fingerprintOf } = this
    if (gaps.length > 0) await this.guard()
    const onFrame = countFrames(hooks, lengthOf(range), lengthOf(range) - totalLength(gaps))
    const onKept = (piece: StoredPiece): void => void stored.push(piece)
    const writing = { render, store, chunks, fingerprintOf, signal: hooks.signal, onFrame, onKept }
    try {
      for (const gap of gaps) await writePieces(writing, gap)
    } catch (error) {
      // Results of two models may not even fit together.
      requireSameModels(render)
      throw writingError(render.settings.output, error)
    }
  }

  /** Joining what has been joined does nothing, so a scheduler may run it twice. */
  async join(survey: ChunkInventory, signal?: AbortSignal): Promise<void> {
    const { render, store } = this
    const { range, stored, inOutput, finished } = survey
    const gaps = gapsIn(range, rangesOf([...stored, ...inOutput].sort(byStart)))
    if (gaps.length > 0) throw this.notReady({ ...survey, gaps })
    try {
      if (stored.length > 0 || inOutput.length < finished.ranges.length) {
        this.isGuarded = false
        await this.guard()
        await this.requireSameSources()
        const pieces = [...stored, ...(await recoverPieces(render, store, finished, inOutput, signal))].sort(byStart)
        await this.publish(pieces, signal)
      }
      // Other renders may be writing other frames of a sequence.
      const isSequence = !render.plan.files[0].pieces.joinCopies
      await store.remove(isSequence ? range : { first: 0, last: Infinity })
      await store.tidy()
    } catch (error) {
      throw writingError(render.settings.output, error)
    }
  }

  private async publish(pieces: readonly StoredPiece[], signal?: AbortSignal): Promise<void> {
    const { plan, settings, names } = this.render
    const bytes = pieces.reduce((sum: number, piece: StoredPiece): number => sum + piece.bytes, 0)
    if (plan.files.some((file: PlannedFile): boolean => file.pieces.joinCopies))
      await checkSpace(this.render, { likely: bytes, least: bytes })
    await writeWhole(settings.output, names, async (staging: string): Promise<void> => {
      for (const [index, file] of plan.files.entries()) {
        const ofFile = ({ range, folder }: StoredPiece): StoredFrames => ({ range, folder: join(folder, `${index}`) })
        await this.render.waits.during('join', (): Promise<void> =>
          file.pieces.join(pieces.map(ofFile), staging, signal),
        )
      }
      signal?.throwIfAborted()
      await this.store.markPublishing(plan.range)
    })
    await recordFinished(this.render, pieces)
  }

  private async requireSameSources(): Promise<void> {
    if ((await ChunkedRender.of(this.render)).fingerprint === this.fingerprint) return
    throw new InputError(`A source of ${this.render.settings.output} changed during the render. Render it again.`)
  }

  private notReady(survey: ChunkInventory): InputError {
    const missing = this.missing(survey)
    const listed = `${missing.slice(0, 20).join(', ')}${missing.length > 20 ? ', …' : ''}`
    return new InputError(
      `${this.render.settings.output} cannot be joined yet. These chunks are missing, or were made from other ` +
        `sources or settings: ${listed}. Render them first.`,
    )
  }

  private async isCutBefore(frame: number, signal?: AbortSignal): Promise<boolean> {
    const { synthesiser, footage } = this.render
    if (frame <= 0 || frame >= footage.scene.frameCount) return true
    // As a stream, which keeps no pictures afterwards.
    for await (const { value } of synthesiser.stream(footage, cutStage, { first: frame, last: frame }, null, {
      signal,
    }))
      return value
    return false
  }
}

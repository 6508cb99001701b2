// Renders a run of frames as one stream, and starts a new piece at every chunk and every cut.
import { join } from 'node:path'
import type { FrameRange } from '../../../contract/project'
import { layoutStage, type CodedFrame, type LayoutParameters } from '../../../core/output/layout/layout-stage'
import { cutStage } from '../../../core/graph/shots/cut-stage'
import { defineStage, type Gathering, type Stage } from '../../../core/graph/stage'
import type { OpenRender } from '../open-render'
import { removeFolder } from '../partial-folder'
import type { PlannedFile } from '../plan-render'
import type { FrameSink } from '../render-job'
import { Sinks } from '../sinks'
import { requireSameModels } from '../used-models'
import type { Fingerprinter } from './fingerprints'
import { describePiece } from './piece'
import type { PieceStore, StoredPiece } from './piece-store'
import { SHORTEST_PIECE } from './ranges'

/** Flashes and noise look like a cut at every frame, and each piece starts an encoder. */
const SHORTEST_SHOT = 8

type FrameAndCut = [CodedFrame[], boolean]

const frameAndCutStage: Stage<LayoutParameters, FrameAndCut> = defineStage({
  name: 'frame-and-cut',
  gather: ({ frame, parameters, get }: Gathering<LayoutParameters>): Promise<FrameAndCut> =>
    Promise.all([get(layoutStage, frame, parameters), get(cutStage, frame, null)]),
})

export interface PieceWriting {
  readonly render: OpenRender
  readonly store: PieceStore
  readonly chunks: readonly FrameRange[]
  readonly fingerprintOf: Fingerprinter
  readonly signal?: AbortSignal
  onFrame(): void
  onKept(piece: StoredPiece): void
}

interface OpenPiece {
  readonly partial: string
  readonly sinks: Sinks
  readonly range: FrameRange
  readonly reads: FrameRange
  /** It ends at the first cut from this frame on, and at `end` at the latest. */
  readonly earliestCut: number
  readonly end: number
}

export async function writePieces(writing: PieceWriting, gap: FrameRange): Promise<void> {
  const { synthesiser, footage, plan } = writing.render
  const frames = synthesiser.stream(footage, frameAndCutStage, gap, plan.parameters, { signal: writing.signal })
  let piece: OpenPiece | undefined
  // An encoder works off its backlog while the next piece is begun.
  let keeping: Promise<void> | undefined
  const end = async (ended: OpenPiece): Promise<void> => {
    await keeping
    piece = undefined
    keeping = keepPiece(writing, ended)
    keeping.catch((): void => {})
  }
  // An encoder that takes no more would otherwise hold its write for ever.
  const stop = (): void => void piece?.sinks.close()
  writing.signal?.addEventListener('abort', stop)
  try {
    for await (const { frame, value, reads } of frames) {
      const [coded, startsShot] = value
      if (piece && startsShot && frame >= piece.earliestCut && frame + SHORTEST_PIECE - 1 <= piece.end) await end(piece)
      piece ??= await openPiece(writing, frame, gap)
      await piece.sinks.write(frame, coded)
      piece.range.last = frame
      piece.reads.first = Math.min(piece.reads.first, reads.first)
      piece.reads.last = Math.max(piece.reads.last, reads.last)
      if (frame === piece.end) await end(piece)
      writing.onFrame()
    }
    await keeping
  } finally {
    writing.signal?.removeEventListener('abort', stop)
    await Promise.allSettled([keeping, piece && discard(piece)])
  }
}

async function openPiece({ render, store, chunks }: PieceWriting, first: number, gap: FrameRange): Promise<OpenPiece> {
  const chunk = chunks.find(({ last }: FrameRange): boolean => last >= first)!
  const partial = await store.begin(first)
  const open = (file: PlannedFile, at: number): Promise<FrameSink> => file.pieces.open(join(partial, `${at}`), first)
  try {
    return {
      partial,
      sinks: await Sinks.open(render, open),
      range: { first, last: first },
      reads: { first, last: first },
      earliestCut: first + (first === chunk.first ? SHORTEST_PIECE : SHORTEST_SHOT),
      end: Math.min(chunk.last, gap.last),
    }
  } catch (error) {
    await removeFolder(partial)
    throw error
  }
}

async function keepPiece(writing: PieceWriting, piece: OpenPiece): Promise<void> {
  const { store, fingerprintOf, signal } = writing
  const stop = (): void => void piece.sinks.close()
  signal?.addEventListener('abort', stop)
  try {
    await piece.sinks.finish()
    requireSameModels(writing.render)
    writing.onKept(await store.keep(piece.partial, describePiece(piece.range, piece.reads, fingerprintOf)))
  } finally {
    signal?.removeEventListener('abort', stop)
    await discard(piece)
  }
}

async function discard({ sinks, partial }: OpenPiece): Promise<void> {
  await sinks.close()
  await removeFolder(partial)
}

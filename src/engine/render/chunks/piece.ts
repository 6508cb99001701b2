// A piece is what is kept of a chunk: all of it, or its part of one shot.
import { readFile } from 'node:fs/promises'
import { z } from 'zod'
import { frameRangeSchema, type FrameRange } from '../../../contract/project'
import type { Fingerprinter } from './fingerprints'

export const pieceSchema = z.object({
  range: frameRangeSchema,
  /** The source frames that it was made from. */
  reads: frameRangeSchema,
  fingerprint: z.string().regex(/^\w+$/),
  /** Of the frames just before and just after `reads`, which decide whether a shot ends there. */
  neighbours: z.tuple([z.string(), z.string()]),
})

export type Piece = z.infer<typeof pieceSchema>

export function describePiece(range: FrameRange, reads: FrameRange, fingerprintOf: Fingerprinter): Piece {
  const at = (frame: number): string => fingerprintOf({ first: frame, last: frame })
  return { range, reads, fingerprint: fingerprintOf(reads), neighbours: [at(reads.first - 1), at(reads.last + 1)] }
}

/** Whether rendering it again would give the same frames. Nothing reads across a cut, so what lies beyond one may change. */
export async function isCurrent(
  piece: Piece,
  fingerprintOf: Fingerprinter,
  isCutBefore: (frame: number) => Promise<boolean>,
): Promise<boolean> {
  const { range, reads, fingerprint, neighbours } = piece
  const now = describePiece(range, reads, fingerprintOf)
  return (
    now.fingerprint === fingerprint &&
    (now.neighbours[0] === neighbours[0] || (await isCutBefore(reads.first))) &&
    (now.neighbours[1] === neighbours[1] || (await isCutBefore(reads.last + 1)))
  )
}

/** Undefined if it is missing or damaged, which only costs rendering again. */
export async function readRecord<Schema extends z.ZodType>(
  path: string,
  schema: Schema,
): Promise<z.output<Schema> | undefined> {
  try {
    return schema.parse(JSON.parse(await readFile(path, 'utf8')))
  } catch {
    return undefined
  }
}

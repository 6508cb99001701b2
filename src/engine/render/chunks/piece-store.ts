// The hidden folder beside an output where its finished pieces wait. Many processes may use it at once, without locks:
// a piece is written under a name of its own and renamed when whole. Every entry's name starts with its first frame.
import { existsSync, statSync } from 'node:fs'
import { mkdir, readdir, rename, writeFile } from 'node:fs/promises'
import { basename, dirname, join, resolve } from 'node:path'
import { z } from 'zod'
import type { FrameRange } from '../../../contract/project'
import { InputError } from '../../../core/base/input-error'
import { statusOf } from '../../file-stamp'
import { removeEmptyFolders, writingError } from '../destination'
import { flushFiles, makePartialFolder, removeAbandoned, removeFolder } from '../partial-folder'
import { hashOf } from './fingerprints'
import { pieceSchema, readRecord, type Piece } from './piece'
import { holds } from './ranges'

const RECORD = 'piece.json'
const PIECE_NAME = /^\d+-\d+-[0-9a-f]+$/
/** Most file systems allow 255. */
const LONGEST_NAME_BYTES = 200
const storedSchema = pieceSchema.extend({ sizes: z.record(z.string(), z.number()) })

export interface StoredPiece extends Piece {
  /** It has a folder for each of the layout's files: 0, 1 and so on. */
  readonly folder: string
  readonly bytes: number
}

export function chunkFolderOf(output: string): string {
  const name = basename(output)
  return resolve(dirname(output), `.${Buffer.byteLength(name) > LONGEST_NAME_BYTES ? hashOf(name) : name}.chunks`)
}

export class PieceStore {
  readonly folder: string
  private firstCreated: string | undefined

  constructor(
    private readonly output: string,
    private readonly fileCount: number,
  ) {
    this.folder = chunkFolderOf(output)
  }

  /** The whole ones that start in `range`. */
  async list(range: FrameRange): Promise<StoredPiece[]> {
    const pieces: StoredPiece[] = []
    for (const name of await this.namesIn(range)) {
      const piece = PIECE_NAME.test(name) && (await readPiece(join(this.folder, name)))
      if (piece) pieces.push(piece)
    }
    return pieces
  }

  /** A folder to write a piece into, and then to `keep` or remove. */
  async begin(first: number): Promise<string> {
    const created = await mkdir(this.folder, { recursive: true }).catch((error: unknown): never => {
      throw writingError(this.output, error, InputError)
    })
    this.firstCreated ??= created
    const partial = await makePartialFolder(this.folder, padded(first))
    for (let file = 0; file < this.fileCount; file++) await mkdir(join(partial, `${file}`))
    return partial
  }

  async keep(partial: string, { range, reads, fingerprint, neighbours }: Piece): Promise<StoredPiece> {
    const names = (await readdir(partial, { recursive: true })).filter((name: string): boolean => dirname(name) !== '.')
    const sized = (name: string): [string, number] => [name.replaceAll('\\', '/'), statSync(join(partial, name)).size]
    const piece = { range, reads, fingerprint, neighbours }
    await writeFile(join(partial, RECORD), JSON.stringify({ ...piece, sizes: Object.fromEntries(names.map(sized)) }))
    await flushFiles(partial, [...names, RECORD])
    const folder = join(this.folder, `${padded(range.first)}-${padded(range.last)}-${hashOf(piece).slice(0, 12)}`)
    if (existsSync(folder) && !(await readPiece(folder))) await removeFolder(folder)
    try {
      await rename(partial, folder)
    } catch (error) {
      // A worker that was given up for dead has made the same piece.
      if (!existsSync(folder)) throw error
      await removeFolder(partial)
    }
    const kept = await readPiece(folder)
    if (!kept) throw new Error(`${folder} was removed while it was written. Is another render writing ${this.output}?`)
    return kept
  }

  /** Between this and `remove`, files under their final names may be this render's own. */
  async markPublishing({ first }: FrameRange): Promise<void> {
    await writeFile(join(this.folder, `${padded(first)}-publishing`), '')
  }

  wasPublishing({ first }: FrameRange): boolean {
    return existsSync(join(this.folder, `${padded(first)}-publishing`))
  }

  /** Everything that starts in `range`, but for the pieces `spared`. */
  async remove(range: FrameRange, spared: readonly string[] = []): Promise<void> {
    for (const name of await this.namesIn(range)) {
      if (!spared.includes(join(this.folder, name))) await removeFolder(join(this.folder, name))
    }
  }

  /** Removes what killed processes left, and the folder itself if that empties it. */
  async tidy(): Promise<void> {
    await removeAbandoned(this.folder)
    removeEmptyFolders(this.folder, this.firstCreated ?? this.folder)
  }

  private async namesIn(range: FrameRange): Promise<string[]> {
    const names = await readdir(this.folder).catch((): string[] => [])
    return names.filter((name: string): boolean => holds(range, { first: parseInt(name), last: parseInt(name) }))
  }
}

const padded = (frame: number): string => String(frame).padStart(6, '0')

/** Undefined unless every file has the size that it was written with. */
async function readPiece(folder: string): Promise<StoredPiece | undefined> {
  const record = await readRecord(join(folder, RECORD), storedSchema)
  if (!record) return undefined
  const { sizes, ...piece } = record
  let bytes = 0
  for (const [name, size] of Object.entries(sizes)) {
    if (statusOf(join(folder, name))?.size !== size) return undefined
    bytes += size
  }
  return { ...piece, folder, bytes }
}

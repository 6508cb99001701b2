// Brings a model onto this computer. Nothing replaces an installed one until it has loaded and fits its profile.
import { copyFile, mkdir, open, rm, writeFile } from 'node:fs/promises'
import { resolve } from 'node:path'
import { z } from 'zod'
import { megabytes, type ModelRecord } from '../../contract/models'
import { InputError } from '../../core/base/input-error'
import type { ModelProfile } from '../../core/graph/models/profiles'
import { Cancelled } from '../../core/base/runtime/cancellation'
import { describeFileError } from '../media/file-errors'
import { checkModelFile } from './model-runner'
import {
  bytesOf,
  discardDownload,
  downloadAddress,
  hashOf,
  modelPath,
  modelsFolder,
  placeModel,
  readJson,
  recordOf,
  remedyFor,
} from './model-store'

export interface DownloadOptions {
  /** In place of the profile's. */
  readonly address?: string
  readonly signal?: AbortSignal
  /** The total is null if the server does not say. */
  readonly onProgress?: (bytes: number, totalBytes: number | null) => void
  readonly fetch?: (address: string, request: RequestInit) => Promise<Response>
}

/** What a partial file is a part of. */
const partSchema = z.object({ address: z.string(), version: z.string() })

export async function addModel(profile: ModelProfile, path: string): Promise<ModelRecord> {
  const copy = `${modelPath(profile)}.${process.pid}`
  await mkdir(modelsFolder(), { recursive: true })
  try {
    await copyFile(path, copy).catch((error: unknown): never => {
      throw new InputError(`${path} cannot be copied: ${describeFileError(error)}.`)
    })
    await checkModelFile(profile, copy, path)
    const record = { sha256: await hashOf(copy), bytes: bytesOf(copy), origin: resolve(path) }
    await placeModel(profile, copy, record)
    return record
  } finally {
    await rm(copy, { force: true })
  }
}

/** Resumes an earlier attempt. A model that came from this address before must come with the same hash. */
export async function downloadModel(profile: ModelProfile, options: DownloadOptions = {}): Promise<ModelRecord> {
  const address = options.address ?? downloadAddress(profile)
  if (!address) throw new InputError(`${profile.label} has no download. ${remedyFor(profile)}`)
  if (!/^https?:\/\//i.test(address) || !URL.canParse(address)) throw new InputError(`${address} is not a web address.`)
  const part = modelPath(profile, 'part')
  await mkdir(modelsFolder(), { recursive: true })
  try {
    await fetchPart(profile, address, options)
  } catch (error) {
    if (options.signal?.aborted) throw new Cancelled()
    if (error instanceof InputError) throw error
    const cause = describeFileError((error as Error).cause ?? error)
    const kept = bytesOf(part) > 0 ? ` to resume after ${megabytes(bytesOf(part))}` : ''
    throw new Error(`${address} cannot be downloaded: ${cause}. Try again${kept}, or add the file from disk.`, {
      cause: error,
    })
  }
  try {
    const record = { sha256: await hashOf(part), bytes: bytesOf(part), origin: address }
    const first = recordOf(profile)
    if (first?.origin === address && first.sha256 !== record.sha256) {
      throw new InputError(
        `${address} is not the file that it was at the first download. If you trust the change, remove the model and download it again.`,
      )
    }
    await checkModelFile(profile, part, address)
    await placeModel(profile, part, record)
    return record
  } finally {
    await discardDownload(profile)
  }
}

async function fetchPart(profile: ModelProfile, address: string, options: DownloadOptions): Promise<void> {
  const { signal, onProgress, fetch: ask = fetch } = options
  const [part, note] = [modelPath(profile, 'part'), modelPath(profile, 'part.json')]
  const earlier = partSchema.safeParse(readJson(note)).data
  const held = earlier?.address === address ? bytesOf(part) : 0
  const resuming = held > 0 && { Range: `bytes=${held}-`, 'If-Range': earlier!.version }
  const response = await ask(address, { signal, headers: { 'Accept-Encoding': 'identity', ...resuming } })
  const version = response.headers.get('ETag') ?? response.headers.get('Last-Modified')
  const continues =
    response.status === 206 &&
    version === earlier?.version &&
    response.headers.get('Content-Range')?.startsWith(`bytes ${held}-`)
  if (response.status !== 200 && !continues) {
    await response.body?.cancel()
    if (!resuming || ![206, 416].includes(response.status)) {
      throw new InputError(
        `${address} answers ${response.status} ${response.statusText}. Try later, or add the file from disk.`,
      )
    }
    await discardDownload(profile)
    return fetchPart(profile, address, options)
  }
  let bytes = continues ? held : 0
  const length = response.headers.has('Content-Encoding') ? null : response.headers.get('Content-Length')
  const total = length === null ? null : bytes + Number(length)
  const file = await open(part, continues ? 'a' : 'w')
  try {
    // Without a version, the rest of the file could belong to another, so the next attempt starts afresh.
    await writeFile(note, JSON.stringify({ address, version }))
    onProgress?.(bytes, total)
    for await (const chunk of response.body as unknown as AsyncIterable<Uint8Array>) {
      await file.appendFile(chunk)
      bytes += chunk.length
      onProgress?.(bytes, total)
    }
  } finally {
    await file.close()
  }
  if (total !== null && bytes < total) throw new Error('the connection closed early')
}

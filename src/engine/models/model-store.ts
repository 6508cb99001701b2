// The models on this computer: NAME.onnx, and NAME.json with the hash that it had when it arrived.
import { createHash } from 'node:crypto'
import { createReadStream, existsSync, readFileSync } from 'node:fs'
import { rename, rm } from 'node:fs/promises'
import { join, resolve } from 'node:path'
import envPaths from 'env-paths'
import writeFileAtomic from 'write-file-atomic'
import { modelRecordSchema, type ModelRecord, type ModelStatus } from '../../contract/models'
import { InputError } from '../../core/base/input-error'
import { modelProfiles, type ModelProfile } from '../../core/graph/models/profiles'
import { statusOf } from '../file-stamp'

/** STEREOLOOM_MODELS, or the system's place for a program's data. It may not exist yet. */
export function modelsFolder(): string {
  return resolve(process.env.STEREOLOOM_MODELS || join(envPaths('stereoloom', { suffix: '' }).data, 'models'))
}

export function modelPath({ name }: ModelProfile, ending: 'onnx' | 'json' | 'part' | 'part.json' = 'onnx'): string {
  return join(modelsFolder(), `${name}.${ending}`)
}

/** HF_ENDPOINT names a mirror, as it does for Hugging Face's own tools. */
export function downloadAddress({ download }: ModelProfile): string | null {
  const host = (process.env.HF_ENDPOINT || 'https://huggingface.co').replace(/\/+$/, '')
  return download ? `${host}/${download.repository}/resolve/main/${download.file}` : null
}

/** Undefined if it is missing or damaged. */
export function readJson(path: string): unknown {
  try {
    return JSON.parse(readFileSync(path, 'utf8'))
  } catch {
    return undefined
  }
}

export function recordOf(profile: ModelProfile): ModelRecord | undefined {
  return modelRecordSchema.safeParse(readJson(modelPath(profile, 'json'))).data
}

export function bytesOf(path: string): number {
  return statusOf(path)?.size ?? 0
}

export function modelStatuses(): ModelStatus[] {
  return modelProfiles.map((profile: ModelProfile): ModelStatus => {
    const { name, label, purpose, licence, download } = profile
    return {
      ...{ name, label, purpose, licence },
      address: downloadAddress(profile),
      aboutBytes: download ? download.aboutMegabytes * 1e6 : null,
      installed: (existsSync(modelPath(profile)) && recordOf(profile)) || null,
      partialBytes: bytesOf(modelPath(profile, 'part')),
    }
  })
}

/** How to get the model, as a sentence. */
export function remedyFor({ name, download }: ModelProfile): string {
  const command = download ? `download ${name}` : `add ${name} FILE.onnx`
  return `${download ? 'Download it' : 'Add its file'} under File > Models, or with "stereoloom models ${command}".`
}

export function requireInstalled(profile: ModelProfile): ModelRecord {
  const record = recordOf(profile)
  if (record && existsSync(modelPath(profile))) return record
  throw new InputError(`The model ${profile.label} is not installed. ${remedyFor(profile)}`)
}

export async function hashOf(path: string): Promise<string> {
  const hash = createHash('sha256')
  for await (const chunk of createReadStream(path)) hash.update(chunk)
  return hash.digest('hex')
}

export async function verifyModel(profile: ModelProfile): Promise<void> {
  const { sha256 } = requireInstalled(profile)
  if ((await hashOf(modelPath(profile))) === sha256) return
  throw new InputError(
    `${modelPath(profile)} has changed since it was installed, so it is not used. ${remedyFor(profile)}`,
  )
}

/** Moves a checked file in the models' folder into place. */
export async function placeModel(profile: ModelProfile, path: string, record: ModelRecord): Promise<void> {
  await rename(path, modelPath(profile))
  await writeFileAtomic(modelPath(profile, 'json'), `${JSON.stringify(record, null, 2)}\n`)
}

export async function discardDownload(profile: ModelProfile): Promise<void> {
  for (const ending of ['part', 'part.json'] as const) await rm(modelPath(profile, ending), { force: true })
}

/** Forgets its hash too. */
export async function removeModel(profile: ModelProfile): Promise<void> {
  for (const ending of ['onnx', 'json'] as const) await rm(modelPath(profile, ending), { force: true })
  await discardDownload(profile)
}

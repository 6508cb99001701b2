// What a worker is asked to do. Paths in it are relative to the shared root, which each machine may mount elsewhere.
import { realpathSync } from 'node:fs'
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path'
import { z } from 'zod'
import { version } from '../../../package.json'
import { projectSchema, type Project } from '../../contract/project'
import { InputError } from '../../core/base/input-error'
import { isFolder } from '../import/folders'
import { filesOfTrack } from '../media/probe-track'
import { tracksOf, withMediaPaths } from '../project/media-paths'
import { recordPathOf } from '../render/chunks/finished-output'
import { chunkFolderOf } from '../render/chunks/piece-store'
import { describeIssue } from '../render/method-options'
import { renderSettingsSchema, type CheckedSettings } from '../render/render-job'

/** Without a chunk, it is the join. */
const jobSchema = z.object({
  render: z.string().regex(/^[0-9a-f]{8}$/),
  chunk: z.number().int().nonnegative().optional(),
  /** Of the chunks from that one on. */
  count: z.number().int().positive().optional(),
})
const orderSchema = z.object({ project: projectSchema, settings: renderSettingsSchema, fingerprint: z.string() })

export type FarmJob = z.infer<typeof jobSchema>
export type Order = z.infer<typeof orderSchema>
export type Task = Omit<Order, 'fingerprint'>

/** A job that no second try would help. */
export class Refusal extends InputError {}

export const withVersion = <Data extends object>(data: Data): Data & { version: string } => ({ version, ...data })
export const parseJob = (data: unknown): FarmJob => parseVersioned(jobSchema, data)

export function parseOrder(text: string | null): Order {
  let data: unknown
  try {
    data = JSON.parse(text ?? '')
  } catch {
    throw new Refusal('The job belongs to no render that Redis knows. Submit it again.')
  }
  return parseVersioned(orderSchema, data)
}

function parseVersioned<Schema extends z.ZodType>(schema: Schema, data: unknown): z.output<Schema> {
  const given = z.object({ version: z.string() }).safeParse(data).data?.version
  if (given !== version) {
    throw new Refusal(
      `The job is from ${given ? `Stereoloom ${given}` : 'another program'}, and this worker is ${version}. ` +
        'Install one version on every machine.',
    )
  }
  const parsed = schema.safeParse(data)
  if (!parsed.success) throw new Refusal(`The job is not valid. ${describeIssue(parsed.error)}.`)
  return parsed.data
}

export function requireRoot(root: string): string {
  if (!isFolder(root)) throw new InputError(`The shared folder ${root} is not there. Mount it, or correct its path.`)
  return realpathSync(root)
}

/** `root` is as `requireRoot` gives it. */
export function relativeTask(project: Project, settings: CheckedSettings, root: string): Task {
  const fromRoot = (path: string): string => {
    requireInside(root, path)
    return relative(root, join(realPathOf(dirname(resolve(path))), basename(path))).replaceAll(sep, '/')
  }
  return {
    project: withMediaPaths(project, fromRoot),
    settings: { ...settings, output: fromRoot(settings.output), threads: undefined },
  }
}

/** With this machine's paths. Throws if anything that it would read or write is outside the root, by name or by link. */
export async function localTask({ project, settings }: Task, root: string): Promise<Task> {
  const underRoot = (path: string): string => requireInside(root, resolve(root, path))
  const local = withMediaPaths(project, underRoot)
  const output = underRoot(settings.output)
  for (const path of [dirname(output), chunkFolderOf(output), recordPathOf(output)]) requireInside(root, path)
  for (const { path } of tracksOf(local)) {
    for (const file of await filesOfTrack(path).catch((): string[] => [])) requireInside(root, file)
  }
  return { project: local, settings: { ...settings, output } }
}

function requireInside(root: string, path: string): string {
  const way = relative(root, realPathOf(resolve(path)))
  if (way.split(sep)[0] !== '..' && !isAbsolute(way)) return path
  throw new Refusal(`${path} is outside the shared folder ${root}. The media and the output must both be in it.`)
}

/** Follows the links in as much of it as exists. */
function realPathOf(path: string): string {
  try {
    return realpathSync(path)
  } catch {
    return dirname(path) === path ? path : join(realPathOf(dirname(path)), basename(path))
  }
}

import { existsSync } from 'node:fs'
import { dirname } from 'node:path'
import type { ExportJob } from '../contract/ipc/export'
import { failureOf } from '../contract/ipc/failure'
import type { ExportTask, Job, JobProgress } from '../contract/ipc/processes'
import { isProjectPath } from '../contract/project'
import { InputError } from '../core/base/input-error'
import { removeFolder } from '../engine/render/partial-folder'
import type { FarmAccess } from './farm-access'
import { runJob } from './jobs'
import { log } from './log'
import { adoptExports, saveExports, type SavedExport } from './saved-exports'

interface Entry extends SavedExport {
  running?: { readonly controller: AbortController; readonly ended: Promise<void> }
  /** What Show in Folder selects. */
  written?: string
}

const AFRESH: Pick<ExportJob, 'state' | 'framesDone' | 'secondsLeft' | 'notes' | 'isBlocked'> = {
  state: 'waiting',
  isBlocked: false,
  framesDone: 0,
  secondsLeft: null,
  notes: [],
}
const isUnfinished = ({ job }: Entry): boolean => job.state === 'waiting' || job.state === 'running'
const isLocal = ({ job }: Entry): boolean => !job.onFarm

/** Runs exports here one at a time, follows those on the farm, and goes on with both after a restart. */
export class ExportQueue {
  private entries: Entry[] = []
  private lastId = 0
  private readonly quitting = new AbortController()

  constructor(
    private readonly farm: FarmAccess,
    private readonly onChange: (jobs: ExportJob[]) => void,
  ) {
    for (const saved of adoptExports())
      this.entries.push({ ...saved, job: { ...saved.job, ...(isUnfinished(saved) && AFRESH), id: ++this.lastId } })
    if (this.entries.length > 0) this.changed()
  }

  get jobs(): ExportJob[] {
    return this.entries.map(({ job }: Entry): ExportJob => job)
  }

  /** Whether quitting would stop an export. */
  get isBusy(): boolean {
    return this.entries.filter(isLocal).some(isUnfinished)
  }

  add(tasks: readonly ExportTask[]): void {
    for (const { output } of tasks) this.requireUnclaimed(output)
    for (const task of tasks) {
      const { settings, output, project, inputs } = task
      const frameCount = inputs ? 0 : settings.frames.last - settings.frames.first + 1
      const method = inputs && isProjectPath(inputs[0]) ? null : project.method
      const job = { ...AFRESH, id: ++this.lastId, settings, method, output, onFarm: false, frameCount }
      this.entries.push({ job, task })
    }
    this.changed()
  }

  cancel(id: number): void {
    const entry = this.entry(id)
    if (entry?.job.state === 'waiting') this.update(entry, { state: 'cancelled' })
    entry?.running?.controller.abort()
  }

  /** Goes on from its finished chunks. */
  retry(id: number, onFarm = false): void {
    const entry = this.entry(id)
    if (!entry || isUnfinished(entry) || entry.job.state === 'done') return
    this.requireUnclaimed(entry.job.output)
    this.update(entry, { ...AFRESH, onFarm })
  }

  /** Lets it replace the files in its way. Those of an earlier export are rendered again only where they would differ. */
  replace(id: number): void {
    const entry = this.entry(id)
    if (!entry?.job.isBlocked) return
    entry.task = { ...entry.task, overwrite: true }
    this.retry(id, entry.job.onFarm)
  }

  async moveToFarm(id: number): Promise<void> {
    const entry = this.entry(id)
    const ended = entry?.running?.ended
    this.cancel(id)
    await ended
    this.retry(id, true)
  }

  async remove(id: number): Promise<void> {
    const entry = this.entry(id)
    if (!entry || isUnfinished(entry)) return
    this.entries = this.entries.filter((other: Entry): boolean => other !== entry)
    this.changed()
    const { state, output } = entry.job
    const { chunkFolderOf } = await import('../engine/render/chunks/piece-store')
    const isShared = this.jobs.some((other: ExportJob): boolean => other.output === output && other.state !== 'done')
    if (state !== 'done' && !isShared) await removeFolder(chunkFolderOf(output))
  }

  writtenBy(id: number): string | undefined {
    return this.entry(id)?.written
  }

  /** For quitting. It settles once no job's process is left, and the next launch goes on. */
  async suspend(): Promise<void> {
    this.quitting.abort()
    for (const { running } of this.entries.filter(isLocal)) running?.controller.abort()
    await Promise.all(this.entries.map(async ({ running }: Entry): Promise<void> => running?.ended))
  }

  private entry(id: number): Entry | undefined {
    return this.entries.find(({ job }: Entry): boolean => job.id === id)
  }

  private requireUnclaimed(output: string): void {
    if (this.entries.some((entry: Entry): boolean => isUnfinished(entry) && entry.job.output === output))
      throw new InputError(`An export in the queue already writes ${output}. Choose another name.`)
  }

  private update(entry: Entry, change: Partial<ExportJob>): void {
    entry.job = { ...entry.job, ...change }
    if (change.state) this.changed()
    else this.onChange(this.jobs)
  }

  private changed(): void {
    const unfinished = this.quitting.signal.aborted ? [] : this.entries.filter(isUnfinished)
    const local = unfinished.filter(isLocal)
    const next = local.some(({ running }: Entry): boolean => running !== undefined) ? undefined : local.at(0)
    for (const entry of unfinished) if (!entry.running && (entry === next || !isLocal(entry))) this.start(entry)
    this.save()
    this.onChange(this.jobs)
  }

  private save(): void {
    saveExports(this.entries.filter(({ job }: Entry): boolean => job.state !== 'done'))
  }

  private start(entry: Entry): void {
    const controller = new AbortController()
    entry.job = { ...entry.job, state: 'running' }
    const ended = this.run(entry, controller.signal).then((ending: Partial<ExportJob>): void => {
      entry.running = undefined
      this.update(entry, ending)
    })
    entry.running = { controller, ended }
  }

  private async run(entry: Entry, signal: AbortSignal): Promise<Partial<ExportJob>> {
    const { task, render, job } = entry
    const onProgress = ({ share, total, secondsLeft }: JobProgress): void =>
      this.update(entry, { framesDone: Math.round(share * total), frameCount: total, secondsLeft })
    const onNotice = (text: string): void => this.update(entry, { notes: [...new Set([...entry.job.notes, text])] })
    const onSubmitted = (id: string): void => {
      entry.render = id
      this.save()
    }
    try {
      const work: Job = job.onFarm ? { ...task, kind: 'farm', ...this.farm.place, render } : { ...task, kind: 'export' }
      const leave = job.onFarm ? this.quitting.signal : undefined
      const { path, notes } = await runJob(work, { signal, leave, onProgress, onNotice, onSubmitted })
      entry.written = existsSync(path) ? path : dirname(path)
      return { state: 'done', framesDone: entry.job.frameCount, notes }
    } catch (error) {
      if (this.quitting.signal.aborted) return { state: 'waiting' }
      if (signal.aborted) return { state: 'cancelled', notes: [] }
      log.error(`The export to ${job.output} failed.`, error)
      const { message } = failureOf(error)
      const { OUTPUT_EXISTS } = await import('../engine/render/destination')
      return { state: 'failed', notes: [message], isBlocked: message.endsWith(OUTPUT_EXISTS) }
    }
  }
}

import { existsSync } from 'node:fs'
import { dirname } from 'node:path'
import type { ExportJob, ExportSettings } from '../contract/ipc/export'
import { failureOf } from '../contract/ipc/failure'
import type { JobProgress } from '../contract/ipc/processes'
import type { Project } from '../contract/project'
import { InputError } from '../core/input-error'
import type { ChosenOutput } from './dialogs'
import { runJob } from './jobs'
import { log } from './log'

interface Entry {
  job: ExportJob
  /** As it was when the job was queued. */
  readonly project: Project
  readonly overwrite: boolean
  controller?: AbortController
  /** What Show in Folder selects. */
  written?: string
}

const isUnfinished = ({ job }: Entry): boolean => job.state === 'waiting' || job.state === 'running'

/** Runs exports one at a time. */
export class ExportQueue {
  private readonly entries = new Map<number, Entry>()
  private lastId = 0
  private running: Promise<void> | undefined

  constructor(private readonly onChange: (jobs: ExportJob[]) => void) {}

  get jobs(): ExportJob[] {
    return [...this.entries.values()].map(({ job }: Entry): ExportJob => job)
  }

  get isBusy(): boolean {
    return [...this.entries.values()].some(isUnfinished)
  }

  add(project: Project, settings: ExportSettings, { path, mayReplace }: ChosenOutput): void {
    if ([...this.entries.values()].some((entry: Entry): boolean => isUnfinished(entry) && entry.job.output === path)) {
      throw new InputError(`An export in the queue already writes ${path}. Choose another name.`)
    }
    const id = ++this.lastId
    const job: ExportJob = {
      id,
      settings,
      method: project.method,
      output: path,
      state: 'waiting',
      framesDone: 0,
      secondsLeft: null,
      notes: [],
    }
    this.entries.set(id, { job, project, overwrite: mayReplace })
    this.changed()
  }

  cancel(id: number): void {
    const entry = this.entries.get(id)
    if (entry?.job.state === 'waiting') this.update(entry, { state: 'cancelled' })
    entry?.controller?.abort()
  }

  retry(id: number): void {
    const entry = this.entries.get(id)
    if (entry && !isUnfinished(entry))
      this.update(entry, { state: 'waiting', framesDone: 0, secondsLeft: null, notes: [] })
  }

  remove(id: number): void {
    const entry = this.entries.get(id)
    if (entry && !isUnfinished(entry)) this.entries.delete(id)
    this.changed()
  }

  writtenBy(id: number): string | undefined {
    return this.entries.get(id)?.written
  }

  /** Settles once no partial output is left. */
  async cancelAll(): Promise<void> {
    for (const id of this.entries.keys()) this.cancel(id)
    await this.running
  }

  private update(entry: Entry, change: Partial<ExportJob>): void {
    entry.job = { ...entry.job, ...change }
    this.changed()
  }

  private changed(): void {
    const next = !this.running && [...this.entries.values()].find(isUnfinished)
    if (next) {
      next.job = { ...next.job, state: 'running' }
      this.running = this.run(next).then((ending: Partial<ExportJob>): void => {
        this.running = undefined
        this.update(next, ending)
      })
    }
    this.onChange(this.jobs)
  }

  private async run(entry: Entry): Promise<Partial<ExportJob>> {
    const { project, overwrite, job } = entry
    const { settings, output } = job
    const frameCount = settings.frames.last - settings.frames.first + 1
    const { signal } = (entry.controller = new AbortController())
    const onProgress = ({ share, secondsLeft }: JobProgress): void =>
      this.update(entry, { framesDone: Math.round(share * frameCount), secondsLeft })
    try {
      const { path, notes } = await runJob(
        { kind: 'export', project, settings, output, overwrite },
        { signal, onProgress },
      )
      entry.written = existsSync(path) ? path : dirname(path)
      return { state: 'done', framesDone: frameCount, notes }
    } catch (error) {
      if (signal.aborted) return { state: 'cancelled' }
      log.error(`The export to ${output} failed.`, error)
      return { state: 'failed', notes: [failureOf(error).message] }
    } finally {
      entry.controller = undefined
    }
  }
}

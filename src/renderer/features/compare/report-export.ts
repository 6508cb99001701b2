import { defineStore } from 'pinia'
import { markRaw, watch } from 'vue'
import { Priority } from '../../../contract/ipc/engine'
import { reportRequest } from '../../../contract/ipc/requests/scores'
import type { FrameRange, Project } from '../../../contract/project'
import { fileName } from '../../base/format'
import { askEngine } from '../../base/ipc/engine'
import { callMain } from '../../base/ipc/main'
import { framesFrom, measuredIn, measureFrames, shareMeasured, type Measured } from '../../shared/scores/score-book'
import { useScores } from '../../shared/scores/store'
import { useClip } from '../../state/clip'
import { useMessages } from '../../state/messages'
import { usePlayhead } from '../../state/playhead'
import { useProject } from '../../state/project'

/** The settings are frozen when it starts, as a queued export's are. */
interface Job {
  readonly project: Project
  readonly methods: readonly string[]
  readonly range: FrameRange
  readonly controller: AbortController
}

const measuredFor = ({ project, methods, range }: Job): Measured[] =>
  methods.map((method: string): Measured => measuredIn(project, method, range))

/** Measures what is still missing from in to out, then saves the report that `stereoloom compare` would write. */
export const useReportExport = defineStore('report-export', {
  state: (): { job: Job | null } => ({ job: null }),
  getters: {
    isRunning(): boolean {
      return this.job !== null
    },
    progress(): number {
      return this.job ? shareMeasured(measuredFor(this.job), this.job.range) : 0
    },
  },
  actions: {
    async start(): Promise<void> {
      const [store, { methods }, { range }] = [useProject(), useScores(), useClip()]
      const job = (this.job = markRaw({ project: store.project!, methods, range, controller: new AbortController() }))
      const options = { signal: job.controller.signal, priority: Priority.ahead }
      const stopWatching = watch((): number => store.opening, this.cancel)
      try {
        await measureFrames(job.project, methods, framesFrom(usePlayhead().frame, range), options)
        const texts = await askEngine(reportRequest, job.project, { range, methods: measuredFor(job) }, options)
        const path = await callMain('saveReport', texts)
        if (path) useMessages().show({ kind: 'notice', text: `Saved ${fileName(path)}, with JSON and CSV beside it.` })
      } catch (error) {
        useMessages().report(error)
      } finally {
        stopWatching()
        this.job = null
      }
    },
    cancel(): void {
      this.job?.controller.abort()
    },
  },
})

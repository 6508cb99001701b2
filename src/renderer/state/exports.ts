import { defineStore } from 'pinia'
import type { ExportJob } from '../../contract/ipc/export'
import { duration, fileName } from '../base/format'
import { callMain, onMain, type EventOf } from '../base/ipc/main'
import { useMessages } from './messages'

interface State {
  jobs: ExportJob[]
  /** The job that the farm dialog is about. */
  forFarm: ExportJob | null
}

/** The main process's queue, as it last reported it. */
export const useExports = defineStore('exports', {
  state: (): State => ({ jobs: [], forFarm: null }),
  getters: {
    /** Background work rests meanwhile: an export runs at low priority, and would be left no processor. */
    isRunning(): boolean {
      return this.jobs.some(({ state, onFarm }: ExportJob): boolean => state === 'running' && !onFarm)
    },
  },
})

export function timeLeftOf({ secondsLeft, framesDone, frameCount }: ExportJob): string {
  if (framesDone > 0 && framesDone === frameCount) return 'Finishing…'
  return secondsLeft === null ? 'Starting…' : `${duration(secondsLeft)} left`
}

function announce({ id, state, output, notes, onFarm }: ExportJob): void {
  const act =
    (call: 'showExport' | 'retryExport'): (() => unknown) =>
    (): unknown =>
      callMain(call, { id })
  if (state === 'done') {
    useMessages().show({
      kind: 'notice',
      text: `Exported ${fileName(output)}.`,
      action: { label: 'Show in Folder', run: act('showExport') },
    })
  } else if (state === 'failed') {
    useMessages().show({
      kind: 'error',
      text: `The export failed. ${notes[0]}`,
      action: { label: onFarm ? 'Render Here' : 'Retry', run: act('retryExport') },
    })
  }
}

export function followExports(): void {
  const store = useExports()
  void callMain('exports', null).then((jobs: ExportJob[]): void => void (store.jobs = jobs))
  onMain('exports', ({ jobs }: EventOf<'exports'>): void => {
    for (const job of jobs) {
      if (store.jobs.find(({ id }: ExportJob): boolean => id === job.id)?.state !== job.state) announce(job)
    }
    store.jobs = jobs
  })
}

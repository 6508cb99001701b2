// The entry of a process that runs one long job: an export, or the making of the sample.
import type { MessageEvent } from 'electron'
import { constants, setPriority } from 'node:os'
import { failureOf } from '../../contract/ipc/failure'
import { toJobSchema, type FromJob, type Job, type JobResult } from '../../contract/ipc/processes'
import { logCommands } from '../../engine/media/children'
import { exportedProject, exportRenderSettings } from '../../engine/render/export-settings'
import { renderProject, type RenderProgress } from '../../engine/render/render-project'
import { ensureSample } from '../../engine/sample/ensure-sample'

const controller = new AbortController()
const send = (message: FromJob): void => process.parentPort.postMessage(message)

function onProgress({ done, total, seconds }: RenderProgress): void {
  send({ kind: 'progress', share: done / total, secondsLeft: done > 0 ? (seconds / done) * (total - done) : null })
}

async function run(job: Job): Promise<JobResult> {
  const hooks = { signal: controller.signal, onProgress }
  if (job.kind === 'sample') return { kind: 'done', path: await ensureSample(hooks), notes: [] }
  // The viewer comes first.
  setPriority(constants.priority.PRIORITY_BELOW_NORMAL)
  const { project, settings, output, overwrite } = job
  const { path, notices } = await renderProject(
    exportedProject(project, settings),
    { ...exportRenderSettings(settings), output, overwrite },
    hooks,
  )
  return { kind: 'done', path, notes: [...notices] }
}

logCommands(console.log)
process.parentPort.on('message', ({ data }: MessageEvent): void => {
  const message = toJobSchema.parse(data)
  if (message.kind === 'cancel') controller.abort()
  else run(message).then(send, (error: unknown): void => send({ kind: 'failure', failure: failureOf(error) }))
})

// The page's calls about exports: where each one goes, and what becomes of it in the queue.
import { shell, type BrowserWindow } from 'electron'
import { existsSync } from 'node:fs'
import { basename, join, parse } from 'node:path'
import type { ExportJob, ExportSettings, FarmView } from '../contract/ipc/export'
import type { CallInput } from '../contract/ipc/main'
import type { ExportTask } from '../contract/ipc/processes'
import type { LayoutFile } from '../core/output/layout/layout'
import type { BatchClip } from '../engine/render/batch'
import { ask, chooseInputs, chooseOutput, fileNameFor } from './dialogs'
import type { Document } from './document'
import type { ExportQueue } from './export-queue'
import type { FarmAccess } from './farm-access'
import type { CallHandlers } from './ipc'

type ExportCalls = Pick<
  CallHandlers,
  | `${'queue' | 'cancel' | 'retry' | 'replace' | 'remove' | 'show'}Export`
  | 'queueBatch'
  | 'exports'
  | 'farm'
  | 'chooseFarmRoot'
  | 'exportOnFarm'
>
type WithId = { id: number }

/** The first file that is already there under one of these names or patterns. */
async function firstExisting(paths: readonly string[], areSequences: boolean): Promise<string | undefined> {
  if (!areSequences) return paths.find(existsSync)
  const { filesOfPattern, parseFramePattern } = await import('../engine/media/frame-files')
  for (const path of paths) {
    const first = (await filesOfPattern(parseFramePattern(path)!)).at(0)
    if (first) return first.path
  }
  return undefined
}

/** Empty if the user cancelled. */
async function exportTasks(window: BrowserWindow, document: Document, settings: ExportSettings): Promise<ExportTask[]> {
  const { project } = document
  const [{ outputFormatNamed }, { withNameEnding }, { layoutNamed }] = await Promise.all([
    import('../engine/render/output-formats'),
    import('../engine/render/output-names'),
    import('../core/output/layout/registry'),
  ])
  const format = outputFormatNamed(settings.format)
  const { nameEndings, files } = layoutNamed(settings.layout)
  const ending = format.layout || files.length > 1 ? '' : (nameEndings?.vr ?? `_${settings.layout}`)
  const name = fileNameFor(project.name) + ending + format.extensions[0]
  const chosen = await chooseOutput(window, 'Export', join(document.folder, name))
  if (!chosen) return []

  const { dir, name: stem, ext } = parse(chosen.path)
  const isSequence = Boolean(format.isSequence) && settings.frames.first < settings.frames.last
  const output = isSequence ? join(dir, stem, `${stem.replaceAll('%', '')}_%05d${ext}`) : chosen.path
  const written = files.map(({ suffix }: LayoutFile): string =>
    withNameEnding(output, suffix && `_${suffix}`, isSequence),
  )
  // The system's dialog asks only about the very name that was typed.
  if (chosen.mayReplace && written[0] === chosen.path) return [{ project, settings, output, overwrite: true }]
  const existing = await firstExisting(written, isSequence)
  const others = isSequence || files.length > 1 ? ' and the files that go with it' : ''
  const question = existing && `Replace ${basename(existing)}${others}?`
  if (
    question &&
    (await ask(window, question, 'Nothing is replaced until the export has finished.', ['Replace', 'Cancel'])) !== 0
  )
    return []
  return [{ project, settings, output, overwrite: existing !== undefined }]
}

async function batchTasks(window: BrowserWindow, document: Document, settings: ExportSettings): Promise<ExportTask[]> {
  const [folder] = await chooseInputs(window, 'The Folder of Clips', 'folder', { start: document.folder })
  const [results] = folder ? await chooseInputs(window, 'The Folder for the Results', 'folder', { start: folder }) : []
  if (!results) return []
  const [{ outputFormatNamed }, { batchOutput, clipsIn }] = await Promise.all([
    import('../engine/render/output-formats'),
    import('../engine/render/batch'),
  ])
  const { extensions, isSequence } = outputFormatNamed(settings.format)
  return (await clipsIn(folder, results)).map((clip: BatchClip): ExportTask => ({
    ...{ project: document.project, inputs: clip.inputs, settings, overwrite: false },
    output: batchOutput(clip, results, extensions[0], isSequence),
  }))
}

export function exportCalls(
  window: BrowserWindow,
  document: Document,
  queue: ExportQueue,
  farm: FarmAccess,
): ExportCalls {
  const add = (tasks: readonly ExportTask[]): boolean => {
    queue.add(tasks)
    return tasks.length > 0
  }
  return {
    queueExport: async (settings: ExportSettings): Promise<boolean> =>
      add(await exportTasks(window, document, settings)),
    queueBatch: async (settings: ExportSettings): Promise<boolean> => add(await batchTasks(window, document, settings)),
    exports: (): ExportJob[] => queue.jobs,
    cancelExport: ({ id }: WithId): void => queue.cancel(id),
    retryExport: ({ id }: WithId): void => queue.retry(id),
    replaceExport: ({ id }: WithId): void => queue.replace(id),
    removeExport: ({ id }: WithId): Promise<void> => queue.remove(id),
    showExport({ id }: WithId): void {
      const path = queue.writtenBy(id)
      if (path) shell.showItemInFolder(path)
    },
    farm: (): FarmView => farm.view,
    async chooseFarmRoot(): Promise<FarmView> {
      const [root] = await chooseInputs(window, 'The Folder That the Farm Shares', 'folder')
      if (root) farm.setRoot(root)
      return farm.view
    },
    exportOnFarm({ id, url, password }: CallInput<'exportOnFarm'>): Promise<void> {
      farm.setAddress(url, password)
      return queue.moveToFarm(id)
    },
  }
}

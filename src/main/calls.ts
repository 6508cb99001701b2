import { clipboard, shell, type WebContents } from 'electron'
import { existsSync } from 'node:fs'
import { extname, join } from 'node:path'
import writeFileAtomic from 'write-file-atomic'
import type { Diagnosis } from '../contract/doctor'
import type { CallInput, CallOutput, MenuEntry, Opened, Picker, Welcome } from '../contract/ipc/main'
import type { Project, Track } from '../contract/project'
import { InputError } from '../core/base/input-error'
import { licencesText } from '../engine/licences'
import { chooseOutputFile, fileNameFor } from './dialogs'
import type { Document } from './document'
import type { EngineSupervisor } from './engine-supervisor'
import { exportCalls } from './export-calls'
import type { ExportQueue } from './export-queue'
import type { FarmAccess } from './farm-access'
import type { CallHandlers } from './ipc'
import { log, logPath } from './log'
import { setMenu } from './menu'
import { modelCalls } from './model-manager'
import type { Opener } from './opener'
import type { Recovery } from './recovery'
import { saveReport } from './save-report'
import type { Settings } from './settings'
import type { Windows } from './windows'

export interface Parts {
  readonly settings: Settings
  readonly recovery: Recovery
  readonly windows: Windows
  readonly engine: EngineSupervisor
  readonly document: Document
  readonly opener: Opener
  readonly exports: ExportQueue
  readonly farm: FarmAccess
}

async function saveText({ windows, document }: Parts, { name, text }: CallInput<'saveText'>): Promise<string | null> {
  const path = await chooseOutputFile(
    windows.main,
    `Save as ${extname(name)}`,
    join(document.folder, fileNameFor(name)),
  )
  if (path) await writeFileAtomic(path, text)
  return path
}

/** `openInitial` opens what the command line named. */
export function callHandlers(parts: Parts, openInitial: () => Promise<Opened>): CallHandlers {
  const { settings, recovery, windows, engine, document, opener, exports, farm } = parts
  return {
    ...modelCalls(windows),
    ...exportCalls(windows.main, document, exports, farm),
    preferences: (): CallOutput<'preferences'> => settings.values.preferences,
    setPreference: ({ key, value }: CallInput<'setPreference'>): void =>
      settings.change({ preferences: { ...settings.values.preferences, [key]: value } }),
    welcome: (): Welcome => ({ recents: settings.values.recents.filter(existsSync), recoveries: recovery.abandoned() }),
    openInitial,
    openChosen: (picker: Picker): Promise<Opened> => opener.openChosen(picker),
    openRecent: (path: string): Promise<Opened> => {
      if (!settings.values.recents.includes(path)) throw new InputError(`${path} is not a recent project.`)
      return opener.open([path])
    },
    openSample: (): Promise<Opened> => opener.openSample(),
    recover: (id: string): Promise<Opened> => opener.recover(id),
    discardRecovery: (id: string): void => recovery.discard(id),
    acceptProposal: (project: Project): Promise<Opened> => opener.accept(project),
    chooseDepthTrack: ({ project, camera, picker }: CallInput<'chooseDepthTrack'>): Promise<Project | null> =>
      opener.chooseDepthTrack(project, camera, picker),
    chooseEditTrack: ({ title, picker }: CallInput<'chooseEditTrack'>): Promise<Track | null> =>
      opener.chooseEditTrack(title, picker),
    relink: ({ missing, picker }: CallInput<'relink'>): Promise<Project | null> => opener.relink(missing, picker),
    projectChanged: ({ project, unsaved }: CallInput<'projectChanged'>): string[] => document.change(project, unsaved),
    save: ({ choosePath }: CallInput<'save'>): Promise<string | null> => document.save(choosePath),
    closeProject: (): Promise<boolean> => document.close(),
    saveText: (input: CallInput<'saveText'>): Promise<string | null> => saveText(parts, input),
    saveReport: (texts: CallInput<'saveReport'>): Promise<string | null> => saveReport(windows.main, document, texts),
    connectEngine: (_: null, page: WebContents): void => engine.connect(page),
    restartEngine: (): void => engine.stop(),
    setMenu: (entries: MenuEntry[]): void =>
      setMenu(entries, (id: string): void => windows.tell({ kind: 'action', id })),
    setFullScreen: (on: boolean): void => windows.setFullScreen(on),
    setSecondDisplay: (on: boolean): void => windows.setSecondDisplay(on),
    log: (text: string): void => log.error('[page]', text),
    showLog: (): void => shell.showItemInFolder(logPath()),
    diagnose: async (): Promise<Diagnosis> => (await import('../engine/doctor/diagnose')).diagnose(),
    licences: licencesText,
    copyText: async (text: string): Promise<void> => clipboard.writeText(text),
  }
}

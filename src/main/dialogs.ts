import { dialog, type BrowserWindow } from 'electron'
import { existsSync } from 'node:fs'
import { dirname, extname } from 'node:path'
import type { Picker } from '../contract/ipc/main'
import { InputError } from '../core/base/input-error'

/** Without a folder of ours, newer versions of Electron start every dialog in Downloads. */
let lastFolder: string | undefined

/** Empty if the user cancelled. Only macOS has one dialog for both files and folders. */
export async function chooseInputs(
  window: BrowserWindow,
  title: string,
  picker: Picker,
  { many = false, start }: { many?: boolean; start?: string } = {},
): Promise<string[]> {
  const properties: ('openFile' | 'openDirectory' | 'multiSelections' | 'createDirectory')[] = [
    picker === 'file' ? 'openFile' : 'openDirectory',
  ]
  if (picker === 'file' && process.platform === 'darwin') properties.push('openDirectory')
  if (picker === 'folder') properties.push('createDirectory')
  if (many) properties.push('multiSelections')
  const { canceled, filePaths } = await dialog.showOpenDialog(window, {
    title,
    properties,
    defaultPath: start ?? lastFolder,
  })
  if (!canceled && filePaths[0]) lastFolder = dirname(filePaths[0])
  return canceled ? [] : filePaths
}

export interface ChosenOutput {
  readonly path: string
  /** Whether the dialog has asked about replacing this very file. It has not if the extension was added afterwards. */
  readonly mayReplace: boolean
}

/** The path has the suggestion's extension. Null if the user cancelled. */
export async function chooseOutput(
  window: BrowserWindow,
  title: string,
  suggestion: string,
): Promise<ChosenOutput | null> {
  const extension = extname(suggestion)
  const { canceled, filePath } = await dialog.showSaveDialog(window, {
    title,
    defaultPath: suggestion,
    filters: [{ name: `${extension} files`, extensions: [extension.slice(1)] }],
    properties: ['createDirectory', 'showOverwriteConfirmation'],
  })
  if (canceled || !filePath) return null
  const mayReplace = filePath.toLowerCase().endsWith(extension)
  return { path: mayReplace ? filePath : filePath + extension, mayReplace }
}

/** For one file, which is replaced only if the dialog has asked about it. */
export async function chooseOutputFile(
  window: BrowserWindow,
  title: string,
  suggestion: string,
): Promise<string | null> {
  const chosen = await chooseOutput(window, title, suggestion)
  if (chosen && !chosen.mayReplace && existsSync(chosen.path))
    throw new InputError(`${chosen.path} already exists. Choose it by its full name to replace it.`)
  return chosen?.path ?? null
}

/** The index of the button. The last one cancels. */
export async function ask(window: BrowserWindow, message: string, detail: string, buttons: string[]): Promise<number> {
  const options = { type: 'question', message, detail, buttons, cancelId: buttons.length - 1, noLink: true } as const
  return (await dialog.showMessageBox(window, options)).response
}

/** Without the characters that some file system forbids. */
export function fileNameFor(name: string): string {
  return name.replace(/[\\/:*?"<>|%]+/g, ' ').trim() || 'Untitled'
}

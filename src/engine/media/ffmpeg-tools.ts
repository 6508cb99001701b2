// Finds ffmpeg and ffprobe, and asks ffmpeg what it can do.
import { accessSync, chmodSync, constants, statSync } from 'node:fs'
import { createRequire } from 'node:module'
import { delimiter, dirname, join, resolve } from 'node:path'
import { InputError } from '../../core/input-error'
import { askOnce } from './remembered-answers'

export type Tool = 'ffmpeg' | 'ffprobe'

const require = createRequire(import.meta.url)
const SUFFIX = process.platform === 'win32' ? '.exe' : ''
const helpTexts = new Map<string, Promise<string>>()

/** In order: STEREOLOOM_FFMPEG or STEREOLOOM_FFPROBE, ffmpeg-static, PATH, the installer packages. */
export function toolPath(tool: Tool): string {
  const setting = `STEREOLOOM_${tool.toUpperCase()}`
  const chosen = process.env[setting]
  if (chosen) {
    const found = [resolve(chosen), ...onPath(chosen)].find(isProgram)
    if (found) return found
    throw new InputError(`${setting} names ${chosen}, which is not a program. Correct it or unset it.`)
  }
  const found =
    (tool === 'ffmpeg' ? packagedProgram('ffmpeg-static', tool) : undefined) ??
    onPath(tool + SUFFIX).find(isProgram) ??
    installerPath(tool)
  if (!found) throw new Error(`${tool} was not found. Install ffmpeg, or set ${setting} to the program's path.`)
  return found
}

/** The last resort, an old build that comes with our dependencies. */
export function installerPath(tool: Tool): string | undefined {
  return packagedProgram(`@${tool}-installer/${process.platform}-${process.arch}`, tool)
}

/** Arguments that open a file as a file, whatever its name looks like, and let it refer to nothing but files. */
export function fileInput(path: string): string[] {
  return ['-protocol_whitelist', 'file', '-i', `file:${resolve(path)}`]
}

/** Output arguments under which no frame is dropped or repeated. */
export async function everyFrameOnce(): Promise<string[]> {
  return [(await isOldFfmpeg()) ? '-vsync' : '-fps_mode', 'passthrough']
}

/** Older than 5.1. */
export async function isOldFfmpeg(): Promise<boolean> {
  return !(await help('long')).includes('-fps_mode')
}

/** Whether it decodes both eyes of MV-HEVC, as 7.1 and later do. */
export async function decodesViews(): Promise<boolean> {
  return (await help('decoder=hevc')).includes('view_ids')
}

/** Empty if this ffmpeg lacks the encoder. */
export async function encoderPixelFormats(encoder: string): Promise<string[]> {
  return (
    /Supported pixel formats: (.*)/
      .exec(await help(`encoder=${encoder}`))?.[1]
      .trim()
      .split(' ') ?? []
  )
}

function help(topic: string): Promise<string> {
  const program = toolPath('ffmpeg')
  const key = `${topic} ${program}`
  const ask = async (): Promise<string> => (await askOnce(program, ['-hide_banner', '-h', topic])).output.toString()
  const text = helpTexts.get(key) ?? ask()
  helpTexts.set(key, text)
  return text
}

function onPath(name: string): string[] {
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean)
  return folders.map((folder: string): string => join(folder, name))
}

function packagedProgram(packageName: string, tool: Tool): string | undefined {
  try {
    const folder = dirname(require.resolve(`${packageName}/package.json`))
    const path = join(folder.replace(/app\.asar(?=[\\/])/, 'app.asar.unpacked'), tool + SUFFIX)
    // The package's install script sets the execute bit, and many installs skip such scripts.
    if (!isProgram(path)) chmodSync(path, 0o755)
    return path
  } catch {
    return undefined
  }
}

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK)
    return statSync(path).isFile()
  } catch {
    return false
  }
}

// Finds ffmpeg and ffprobe, and asks ffmpeg what it can do.
import { accessSync, chmodSync, constants, mkdirSync, readFileSync, statSync } from 'node:fs'
import { createRequire } from 'node:module'
import { basename, delimiter, dirname, join, resolve } from 'node:path'
import writeFileAtomic from 'write-file-atomic'
import { InputError } from '../../core/base/input-error'
import { cacheFolder } from '../cache-folder'
import { isPacked, packageRoot } from '../package-root'
import { askOnce, isKnownToSay } from './remembered-answers'

export type Tool = 'ffmpeg' | 'ffprobe'

export interface FoundTool {
  readonly path: string
  /** The setting, variable or package that led to it. */
  readonly origin: string
  /** The one on PATH, whose build has no libx264 or does not run. */
  readonly passedOver?: string
}

const require = createRequire(import.meta.url)
const SUFFIX = process.platform === 'win32' ? '.exe' : ''
const helpTexts = new Map<string, Promise<string>>()
const leanBuilds = new Map<string, boolean>()

const settingOf = (tool: Tool): string => `STEREOLOOM_${tool.toUpperCase()}`
const beside = (program: string, tool: Tool): string => join(dirname(program), tool + SUFFIX)
const helpOn = (topic: string): string[] => ['-hide_banner', '-h', topic]

/**
 * In order: STEREOLOOM_FFMPEG or STEREOLOOM_FFPROBE, PATH, then the copy that came with us. A build on PATH that cannot
 * write H.264, such as Fedora's, comes last; so does its ffprobe, since such builds lack decoders too.
 */
export function findTool(tool: Tool): FoundTool {
  const chosen = chosenTool(tool)
  if (chosen) return chosen
  const installed = onPath(tool + SUFFIX).filter(isProgram)
  const full = installed.find((path: string): boolean => !isLean(beside(path, 'ffmpeg')))
  if (full) return { path: full, origin: 'PATH' }
  const own = ownCopy(tool)
  if (own) return { ...own, passedOver: installed[0] }
  if (installed.length > 0) return { path: installed[0], origin: 'PATH' }
  throw new Error(`${tool} was not found. Install ffmpeg, or set ${settingOf(tool)} to the program's path.`)
}

export function toolPath(tool: Tool): string {
  return findTool(tool).path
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

/** Input arguments under which a frame has the size that ffprobe states: from 7.1 on, ffmpeg also crops as the container asks. */
export async function uncropped(): Promise<string[]> {
  return (await help('long')).includes('-apply_cropping') ? ['-apply_cropping', 'codec'] : []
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
  const ask = async (): Promise<string> => (await askOnce(program, helpOn(topic))).output.toString()
  const text = helpTexts.get(key) ?? ask()
  helpTexts.set(key, text)
  return text
}

/** Where only ffmpeg is chosen, the ffprobe beside it reads files as it does. */
function chosenTool(tool: Tool): FoundTool | undefined {
  const setting = settingOf(tool)
  const chosen = process.env[setting]
  if (chosen) {
    const path = programNamed(chosen)
    if (path) return { path, origin: setting }
    throw new InputError(`${setting} names ${chosen}, which is not a program. Correct it or unset it.`)
  }
  const ffmpeg = process.env.STEREOLOOM_FFMPEG && programNamed(process.env.STEREOLOOM_FFMPEG)
  const path = ffmpeg && beside(ffmpeg, tool)
  return path && isProgram(path) ? { path, origin: 'the folder of STEREOLOOM_FFMPEG' } : undefined
}

function programNamed(name: string): string | undefined {
  return [resolve(name), ...onPath(name)].find(isProgram)
}

function isLean(ffmpeg: string): boolean {
  if (!isProgram(ffmpeg)) return false
  const lean = leanBuilds.get(ffmpeg) ?? !isKnownToSay(ffmpeg, helpOn('encoder=libx264'), 'Supported pixel formats')
  leanBuilds.set(ffmpeg, lean)
  return lean
}

function ownCopy(tool: Tool): FoundTool | undefined {
  const from = (origin: string, path: string | undefined): FoundTool | undefined =>
    path ? { path, origin } : undefined
  if (isPacked()) return from('the application', [join(packageRoot(), '../programs', tool + SUFFIX)].find(isProgram))
  return (
    from('ffmpeg-static', tool === 'ffmpeg' ? packagedProgram('ffmpeg-static', tool) : undefined) ??
    from(`@${tool}-installer`, installerPath(tool))
  )
}

function onPath(name: string): string[] {
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean)
  return folders.map((folder: string): string => join(folder, name))
}

function packagedProgram(packageName: string, tool: Tool): string | undefined {
  try {
    const folder = dirname(require.resolve(`${packageName}/package.json`))
    const path = join(folder, tool + SUFFIX)
    return isProgram(path) ? path : madeRunnable(path)
  } catch {
    return undefined
  }
}

/** A package's install script sets the execute bit for its owner alone, and many installs skip such scripts. */
function madeRunnable(path: string): string {
  const { size } = statSync(path)
  try {
    chmodSync(path, 0o755)
    return path
  } catch {
    // It belongs to another user, as after a global install.
    const copy = join(cacheFolder(), 'programs', `${size}-${basename(path)}`)
    if (isProgram(copy)) return copy
    mkdirSync(dirname(copy), { recursive: true })
    writeFileAtomic.sync(copy, readFileSync(path), { mode: 0o755 })
    return copy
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

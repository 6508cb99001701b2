// What `import … from 'stereoloom'` gives, and all of it. The engine is loaded by the first call, so importing does nothing.
import type {
  Clip,
  OpenOptions,
  RenderOptions,
  RenderResult,
  ScoreClipOptions,
  Scores,
  ScoreTrackOptions,
} from './types.js'

export { InputError } from '../core/base/input-error.js'
export type * from '../contract/filler-module.js'
export type * from './types.js'

/** Opens a project, a data set's folder or configuration, a picture track, or a left and a right one. */
export async function open(input: string | readonly string[], options: OpenOptions = {}): Promise<Clip> {
  return (await import('./clip')).openClipFor(input, options)
}

/** Writes a video, a still or a sequence. If it fails, the output is as it was, and the same call resumes. */
export async function render(clip: Clip, options: RenderOptions): Promise<RenderResult> {
  return (await import('./render')).renderClip(clip, options)
}

/** Fills the clip's holes with a method, and measures the result. */
export function score(clip: Clip, options?: ScoreClipOptions): Promise<Scores>
/** Measures a track that any program synthesised against the real view. */
export function score(view: string, options: ScoreTrackOptions): Promise<Scores>
export async function score(subject: Clip | string, options: object = {}): Promise<Scores> {
  const { scoreClip, scoreTrack } = await import('./score')
  return typeof subject === 'string' ? scoreTrack(subject, options as ScoreTrackOptions) : scoreClip(subject, options)
}

/** Runs a module whose default export is a `Filler`, and makes it a method of this process under its name. */
export async function registerFiller(module: string | URL): Promise<{ readonly name: string }> {
  const { registerFillerModule } = await import('../engine/filler-modules/register-module')
  return { name: (await registerFillerModule(module)).name }
}

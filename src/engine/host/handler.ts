import type { EngineRequest } from '../../contract/ipc/engine'
import type { Project } from '../../contract/project'
import { finishedViewStage } from '../../core/output/views/finished-view'
import type { FillerOptions } from '../../core/fill/fillers/filler'
import type { Footage } from '../../core/graph/footage'
import type { Reads } from '../../core/graph/key'
import type { Stage } from '../../core/graph/stage'
import type { FilledView } from '../../core/base/picture/view'
import type { Clip } from '../clip/open-clip'
import { methodOptionsOf } from '../render/method-options'
import type { Synthesiser } from '../synthesis/synthesiser'
import type { LaneName } from './lane'

export interface RequestContext {
  readonly project: Project
  readonly clip: Clip
  readonly synthesiser: Synthesiser
  readonly signal: AbortSignal
  /** A stage's value for this clip, or for other footage of it, at the request's priority. It stays valid until the handler returns. */
  readonly get: <Parameters, Output>(
    stage: Stage<Parameters, Output>,
    frame: number,
    parameters: Parameters,
    footage?: Footage,
  ) => Promise<Output>
  /** What all the values that `get` has given were made from. */
  readonly reads: () => Reads
}

export interface Handler {
  readonly request: EngineRequest<unknown, unknown>
  readonly lane: LaneName
  run(input: unknown, context: RequestContext): Promise<unknown>
}

/** The reply must hold no view of the shared memory: copy what it needs with `slice`. */
export function handle<Input, Output>(
  request: EngineRequest<Input, Output>,
  run: (input: Input, context: RequestContext) => Promise<Output>,
  lane: LaneName = 'viewer',
): Handler {
  return { request, lane, run }
}

/** A method's options in the project, with its defaults filled in. */
export function optionsOf(project: Project, method: string): FillerOptions {
  return methodOptionsOf({ ...project, method })
}

export async function filledView(
  { project, get }: RequestContext,
  frame: number,
  method: string,
  footage?: Footage,
): Promise<FilledView> {
  return get(finishedViewStage, frame, { method, options: optionsOf(project, method) }, footage)
}

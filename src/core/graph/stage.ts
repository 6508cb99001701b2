import type { Footage, Scene } from './footage'

/** One value of a stage. `parameters` is plain JSON and part of the value's cache key. */
export interface StageCall<Parameters> {
  readonly scene: Scene
  readonly frame: number
  readonly parameters: Parameters
}

export interface Gathering<Parameters> extends StageCall<Parameters> {
  readonly footage: Footage
  readonly signal: AbortSignal
  /**
   * Another stage's value. It is shared, so read-only, and stays valid until this stage's `compute` ends.
   * A render in frame order keeps it until output frame `keepUntil` (by default `frame`) is done.
   */
  readonly get: <Other, Output>(
    stage: Stage<Other, Output>,
    frame: number,
    parameters: Other,
    keepUntil?: number,
  ) => Promise<Output>
  /** The same call on other footage, such as another camera or the other eye. */
  readonly of: (footage: Footage) => Gathering<unknown>
}

/** As `keepUntil`: a render keeps neither the value nor whatever is made for it. */
export const TRANSIENT = -Infinity

/**
 * A pure function from the footage, a frame number and parameters to a value. The scheduler caches values and
 * decides where and when they are made, so results cannot depend on seek order or thread count.
 */
export interface StageDefinition<Parameters, Inputs, Output, Prepared = Inputs> {
  readonly name: string
  /** Collects the inputs on the scheduler's thread. It does no heavy work. */
  gather(gathering: Gathering<Parameters>): Promise<Inputs>
  /** Runs on the worker before `compute`, for work that must await. It may not allocate in the heap. */
  prepare?(inputs: Inputs, call: StageCall<Parameters>): Promise<Prepared>
  /**
   * Runs on a worker inside `scoped`; the result may share planes with the inputs.
   * A stage without it yields what it gathered.
   */
  compute?(inputs: Prepared, call: StageCall<Parameters>): Output
  /** What the value depends on besides frame and parameters. By default: the picture, the depth and the scene. */
  identity?(footage: Footage): string
  /** A frame made with it is not counted as made from the frames that it looks at, which may be another shot's. */
  readonly onlyFindsCuts?: boolean
  /** Every method needs it, so neither it nor what it is made from, such as depth or edits, counts as a method's time. */
  readonly isCommon?: boolean
}

export type Stage<Parameters, Output> = StageDefinition<Parameters, unknown, Output>

const stages = new Map<string, Stage<never, unknown>>()

/** Registers a stage, so that a worker finds it by name. Its module must be imported by all-stages.ts. */
export function defineStage<Parameters, Inputs, Output = Inputs, Prepared = Inputs>(
  definition: StageDefinition<Parameters, Inputs, Output, Prepared>,
): Stage<Parameters, Output> {
  if (stages.has(definition.name)) throw new Error(`Two stages are named ${definition.name}.`)
  stages.set(definition.name, definition)
  return definition
}

export function stageNamed(name: string): Stage<unknown, unknown> {
  const stage = stages.get(name)
  if (!stage) throw new Error(`No stage is named ${name}. Import its module in all-stages.ts.`)
  return stage
}

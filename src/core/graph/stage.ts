import type { CameraFootage, Derivation, Footage, Scene, ViewScene } from './footage'
import type { Timeline } from './key'
import { VIEW, type Role } from './roles'

/** One value of a stage. `parameters` is plain JSON and part of the value's key. */
export interface StageCall<Parameters, Known extends Scene = ViewScene> {
  readonly scene: Known
  readonly frame: number
  readonly parameters: Parameters
}

export interface Gathering<Parameters, From extends CameraFootage = Footage> extends StageCall<Parameters, Scene> {
  readonly footage: From
  readonly signal: AbortSignal
  /**
   * Another stage's value. It is shared, so read-only, and stays valid until this stage's `compute` ends.
   * A render in frame order keeps it until output frame `keepUntil` is done: see request-patterns.ts.
   */
  readonly get: <Other, Output>(
    stage: Stage<Other, Output, From>,
    frame: number,
    parameters: Other,
    keepUntil?: number,
  ) => Promise<Output>
  /** One of the footage's timelines at a frame, which thereby becomes part of the value's key. */
  readonly read: <Value>(timeline: Timeline & { at(frame: number): Value }, frame: number) => Value
  /** The same call on footage that is part of this one or follows from it, such as another camera or the other eye. */
  readonly of: <Other extends CameraFootage>(footage: Other) => Gathering<unknown, Other>
}

/**
 * A pure function from the footage, a frame number and parameters to a value. The scheduler caches values and
 * decides where and when they are made, so results cannot depend on seek order or thread count.
 */
export interface StageDefinition<Parameters, Inputs, Output, Prepared, From extends CameraFootage> {
  readonly name: string
  /** The part of the footage that it is given. By default all of it, and then `compute` gets its frame's view. */
  readonly role?: Role<From>
  /** Collects the inputs on the scheduler's thread. It does no heavy work. */
  gather(gathering: Gathering<Parameters, NoInfer<From>>): Promise<Inputs>
  /** Runs on the worker before `compute`, for work that must await. It may not allocate in the heap. */
  readonly prepare?: (inputs: Inputs, call: StageCall<Parameters, SceneOf<From>>) => Promise<Prepared>
  /**
   * Runs on a worker inside `scoped`; the result may share planes with the inputs.
   * A stage without it yields what it gathered.
   */
  readonly compute?: (inputs: Prepared, call: StageCall<Parameters, SceneOf<From>>) => Output
  /** A frame made with it is not counted as made from the frames that it looks at, which may be another shot's. */
  readonly onlyFindsCuts?: boolean
  /** Every method needs it, so neither it nor what it is made from, such as depth or edits, counts as a method's time. */
  readonly isCommon?: boolean
}

type SceneOf<From> = [From] extends [Footage] ? ViewScene : Scene

/** A registered definition. It can be asked of any footage that has `From`. */
export interface Stage<Parameters, Output, From extends CameraFootage = Footage> {
  readonly name: string
  readonly role: (footage: From) => CameraFootage
  gather(gathering: Gathering<Parameters, never>): Promise<unknown>
  prepare?(inputs: unknown, call: StageCall<Parameters, Scene>): Promise<unknown>
  compute?(inputs: unknown, call: StageCall<Parameters, Scene>): Output
  readonly onlyFindsCuts?: boolean
  readonly isCommon?: boolean
}

const stages = new Map<string, unknown>()

/** Registers a stage, so that a worker finds it by name. Its module must be imported by all-stages.ts. */
export function defineStage<
  Parameters,
  Inputs,
  Output = Inputs,
  Prepared = Inputs,
  From extends CameraFootage = Footage,
>(definition: StageDefinition<Parameters, Inputs, Output, Prepared, From>): Stage<Parameters, Output, NoInfer<From>> {
  if (stages.has(definition.name)) throw new Error(`Two stages are named ${definition.name}.`)
  const stage = { role: VIEW, ...definition } as Stage<Parameters, Output, From>
  stages.set(stage.name, stage)
  return stage
}

export function stageNamed(name: string): Stage<unknown, unknown, CameraFootage> {
  const stage = stages.get(name)
  if (!stage) throw new Error(`No stage is named ${name}. Import its module in all-stages.ts.`)
  return stage as Stage<unknown, unknown, CameraFootage>
}

export function derivation<Parameters, Frame, From extends CameraFootage>(
  stage: Stage<Parameters, Frame, From>,
  footage: From,
  parameters: Parameters,
): Derivation<Frame> {
  return { stage: stage.name, footage: stage.role(footage), parameters }
}

export function gatherDerived<Frame>(
  { frame, of }: Gathering<unknown, CameraFootage>,
  { stage, footage, parameters }: Derivation<Frame>,
): Promise<Frame> {
  return of(footage).get(stageNamed(stage), frame, parameters) as Promise<Frame>
}

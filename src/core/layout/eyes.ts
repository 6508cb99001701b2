// The pictures that arrangements are made from, tone-mapped where the output needs it.
import { fillerNamed } from '../fillers/registry'
import { toneMapped, type HdrCurve } from '../picture/hdr'
import type { Picture } from '../picture/plane'
import { defineStage, type Gathering, type Stage, type StageCall } from '../pipeline/stage'
import { pictureStage, truthStage } from '../pipeline/track-stages'
import type { FilledView } from '../pipeline/view'
import type { Rendition } from './layout'

/** Of one size and bit depth. */
export interface Eyes {
  readonly left: Picture
  readonly right: Picture
}

type Method = Pick<Rendition, 'method' | 'options'>

interface ToneMapParameters {
  readonly curve: HdrCurve
  /** Null for the source's own picture. */
  readonly filledBy: Method | null
}

const toneMapStage: Stage<ToneMapParameters, Picture> = defineStage({
  name: 'tone-map',
  gather: (gathering: Gathering<ToneMapParameters>): Promise<Picture> =>
    gatherAsCoded(gathering, gathering.parameters.filledBy),
  compute: (picture: Picture, { parameters }: StageCall<ToneMapParameters>): Picture =>
    toneMapped(picture, parameters.curve),
})

export function gatherFilled({ get, frame, parameters }: Gathering<Method>): Promise<FilledView> {
  return get(fillerNamed(parameters.method).stage, frame, parameters.options)
}

export function gatherSourcePicture(gathering: Gathering<Rendition>): Promise<Picture> {
  return gatherShown(gathering, null)
}

export function gatherView(gathering: Gathering<Rendition>): Promise<Picture> {
  const { method, options } = gathering.parameters
  return gatherShown(gathering, { method, options })
}

export function gatherEye(gathering: Gathering<Rendition>, eye: keyof Eyes): Promise<Picture> {
  return gathering.scene.geometry.eye === eye ? gatherView(gathering) : gatherSourcePicture(gathering)
}

export async function gatherEyes(gathering: Gathering<Rendition>): Promise<Eyes> {
  const [left, right] = await Promise.all([gatherEye(gathering, 'left'), gatherEye(gathering, 'right')])
  return { left, right }
}

function gatherShown(gathering: Gathering<Rendition>, filledBy: Method | null): Promise<Picture> {
  const { get, frame, parameters } = gathering
  if (!parameters.toneMap) return gatherAsCoded(gathering, filledBy)
  return get(toneMapStage, frame, { curve: parameters.toneMap, filledBy })
}

async function gatherAsCoded(gathering: Gathering<unknown>, filledBy: Method | null): Promise<Picture> {
  if (!filledBy) return gathering.get(pictureStage, gathering.frame, null)
  if (gathering.scene.isFilmed) return gathering.get(truthStage, gathering.frame, null)
  return (await gatherFilled({ ...gathering, parameters: filledBy })).picture
}

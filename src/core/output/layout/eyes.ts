// The pictures that arrangements are made from, tone-mapped where the output needs it.
import { toneMapped, type HdrCurve } from '../../base/picture/hdr'
import type { Picture } from '../../base/picture/plane'
import type { FilledView } from '../../base/picture/view'
import { pictureStage, truthStage } from '../../depth/source-stage'
import { isFilmed } from '../../graph/build-footage'
import { defineStage, type Gathering, type Stage, type StageCall } from '../../graph/stage'
import { finishedViewStage } from '../views/finished-view'
import { sourceEyeStage, type Method } from '../views/source-eye'
import { floated } from './floating-window'
import type { Rendition } from './layout'

/** Of one size and bit depth. */
export interface Eyes {
  readonly left: Picture
  readonly right: Picture
}

/** The view, the eye that it is paired with, or the source's own picture. */
type Shown = (Method & { readonly kind: 'view' | 'source-eye' }) | { readonly kind: 'source' }

interface ToneMapParameters {
  readonly curve: HdrCurve
  readonly shown: Shown
}

const toneMapStage: Stage<ToneMapParameters, Picture> = defineStage({
  name: 'tone-map',
  gather: (gathering: Gathering<ToneMapParameters>): Promise<Picture> =>
    gatherAsCoded(gathering, gathering.parameters.shown),
  compute: (picture: Picture, { parameters }: StageCall<ToneMapParameters>): Picture =>
    toneMapped(picture, parameters.curve),
})

export function gatherFilled({ get, frame, parameters: { method, options } }: Gathering<Method>): Promise<FilledView> {
  return get(finishedViewStage, frame, { method, options })
}

export function gatherSourcePicture(gathering: Gathering<Rendition>): Promise<Picture> {
  return gatherShown(gathering, { kind: 'source' })
}

export function gatherView(gathering: Gathering<Rendition>): Promise<Picture> {
  const { method, options } = gathering.parameters
  return gatherShown(gathering, { kind: 'view', method, options })
}

interface EyeRendition extends Rendition {
  readonly eye: keyof Eyes
}

/** One eye behind its floating window. */
export const floatedEyeStage: Stage<EyeRendition, Picture> = defineStage({
  name: 'floating-window',
  gather: (gathering: Gathering<EyeRendition>): Promise<Picture> => gatherWholeEye(gathering, gathering.parameters.eye),
  compute: (picture: Picture, { scene, parameters: { eye } }: StageCall<EyeRendition>): Picture =>
    floated(picture, eye, scene.geometry.window[eye]),
})

export function gatherEye(gathering: Gathering<Rendition>, eye: keyof Eyes): Promise<Picture> {
  const { footage, frame, parameters, get, read } = gathering
  return read(footage.view, frame).window[eye]
    ? get(floatedEyeStage, frame, { ...parameters, eye })
    : gatherWholeEye(gathering, eye)
}

function gatherWholeEye(gathering: Gathering<Rendition>, eye: keyof Eyes): Promise<Picture> {
  const { view } = gathering.footage
  const { method, options } = gathering.parameters
  if (view.eye === eye) return gatherView(gathering)
  return gatherShown(gathering, view.isSplit ? { kind: 'source-eye', method, options } : { kind: 'source' })
}

export async function gatherEyes(gathering: Gathering<Rendition>): Promise<Eyes> {
  const [left, right] = await Promise.all([gatherEye(gathering, 'left'), gatherEye(gathering, 'right')])
  return { left, right }
}

function gatherShown(gathering: Gathering<Rendition>, shown: Shown): Promise<Picture> {
  const { get, frame, parameters } = gathering
  if (!parameters.toneMap) return gatherAsCoded(gathering, shown)
  return get(toneMapStage, frame, { curve: parameters.toneMap, shown })
}

async function gatherAsCoded(gathering: Gathering<unknown>, shown: Shown): Promise<Picture> {
  const { get, frame } = gathering
  if (shown.kind === 'source') return get(pictureStage, frame, null)
  if (isFilmed(gathering.footage)) return get(truthStage, frame, null)
  const parameters = { method: shown.method, options: shown.options }
  const view =
    shown.kind === 'view' ? gatherFilled({ ...gathering, parameters }) : get(sourceEyeStage, frame, parameters)
  return (await view).picture
}

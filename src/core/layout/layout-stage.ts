// The pipeline's last step: the source and the filled view in one picture.
import type { FillerOptions } from '../fillers/filler'
import { fillerNamed } from '../fillers/registry'
import type { Picture } from '../picture/plane'
import { yuvFromPicture, type YuvFormat } from '../picture/yuv'
import { defineStage, type Gathering, type Stage, type StageCall } from '../pipeline/stage'
import { pictureStage } from '../pipeline/track-stages'
import type { Eyes } from './layout'
import { layoutNamed } from './registry'

export interface LayoutParameters {
  readonly method: string
  /** Parsed by the method's schema. */
  readonly options: FillerOptions
  readonly layout: string
}

export interface YuvLayoutParameters extends LayoutParameters {
  readonly format: YuvFormat
}

export const layoutStage: Stage<LayoutParameters, Picture> = defineStage({
  name: 'layout',
  gather: gatherEyes,
  compute: (eyes: Eyes, { parameters }: StageCall<LayoutParameters>): Picture =>
    layoutNamed(parameters.layout).arrange(eyes),
})

/** The same picture as an encoder takes it. One stage, so that the large RGBA picture is never kept. */
export const yuvLayoutStage: Stage<YuvLayoutParameters, Uint8Array> = defineStage<
  YuvLayoutParameters,
  Eyes,
  Uint8Array
>({
  name: 'layout-yuv',
  gather: gatherEyes,
  compute: (eyes: Eyes, { parameters }: StageCall<YuvLayoutParameters>): Uint8Array =>
    yuvFromPicture(layoutNamed(parameters.layout).arrange(eyes), parameters.format),
})

async function gatherEyes({ get, frame, scene, parameters }: Gathering<LayoutParameters>): Promise<Eyes> {
  const [source, { picture: view }] = await Promise.all([
    get(pictureStage, frame, null),
    get(fillerNamed(parameters.method).stage, frame, parameters.options),
  ])
  return scene.geometry.eye === 'right' ? { left: source, right: view, view } : { left: view, right: source, view }
}

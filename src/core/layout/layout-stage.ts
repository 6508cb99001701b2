// The pipeline's last step: each file's picture, in the form that its writer takes.
import { withBitDepth } from '../picture/bit-depth'
import type { Plane, Size } from '../picture/plane'
import { yuvFromPicture, type YuvFormat } from '../picture/yuv'
import { defineStage, type Gathering, type Stage, type StageCall } from '../pipeline/stage'
import type { Arrangement, Rendition } from './layout'
import { layoutNamed } from './registry'

/** `rgba` has the rendition's bit depth. `floats` is only for an arrangement that can `measure`. */
export type Coding = 'rgba' | 'floats' | YuvFormat

/** The size is the picture's, whatever its coding. */
export type CodedFrame = Plane<Uint8Array | Uint16Array | Float32Array>

export interface FileRequest {
  readonly rendition: Rendition
  readonly coding: Coding
}

export interface LayoutParameters {
  readonly layout: string
  /** One for each of the layout's files. */
  readonly files: readonly FileRequest[]
}

/** Arranging and coding are one stage, so that a large RGBA picture is never kept for an encoder that takes YUV. */
export const layoutStage: Stage<LayoutParameters, CodedFrame[]> = defineStage({
  name: 'layout',
  gather(gathering: Gathering<LayoutParameters>): Promise<unknown[]> {
    const { files } = layoutNamed(gathering.parameters.layout)
    return Promise.all(
      gathering.parameters.files.map(({ rendition }: FileRequest, at: number): Promise<unknown> =>
        files[at].arrangement.gather({ ...gathering, parameters: rendition }),
      ),
    )
  },
  compute(inputs: unknown[], { scene, parameters }: StageCall<LayoutParameters>): CodedFrame[] {
    const { files } = layoutNamed(parameters.layout)
    return inputs.map((input: unknown, at: number): CodedFrame =>
      coded(files[at].arrangement, input, parameters.files[at], scene),
    )
  },
})

function coded(arrangement: Arrangement, input: unknown, { rendition, coding }: FileRequest, eye: Size): CodedFrame {
  if (coding === 'floats') return arrangement.measure!(input)
  if (coding === 'rgba') return withBitDepth(arrangement.arrange(input, rendition), rendition.bitDepth)
  const data = arrangement.arrangeYuv?.(input, coding) ?? yuvFromPicture(arrangement.arrange(input, rendition), coding)
  return { ...arrangement.size(eye), data }
}

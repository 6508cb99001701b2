// The pipeline's last step: each file's picture, in the form that its writer takes.
import { withBitDepth } from '../../base/picture/bit-depth'
import type { Plane, Size } from '../../base/picture/plane'
import { yuvFromPicture, type YuvFormat } from '../../base/picture/yuv'
import { defineStage, type Gathering, type Stage, type StageCall } from '../../graph/stage'
import type { Arrangement, Rendition } from './layout'
import { layoutNamed } from './registry'

/** `rgba` has the rendition's bit depth. `floats` is only for an arrangement that can `measure`. */
export type Coding = 'rgba' | 'floats' | YuvFormat

/** The size is the picture's, whatever its coding. */
export type CodedFrame = Plane<Uint8Array | Uint16Array | Float32Array>

export interface FileRequest {
  readonly rendition: Rendition
  readonly coding: Coding
  /** For a file beside the layout's own: the layout of one file that it has. */
  readonly layout?: string
}

export interface LayoutParameters {
  readonly layout: string
  /** One for each of the layout's files, then any others. */
  readonly files: readonly FileRequest[]
}

/** Arranging and coding are one stage, so that a large RGBA picture is never kept for an encoder that takes YUV. */
export const layoutStage: Stage<LayoutParameters, CodedFrame[]> = defineStage({
  name: 'layout',
  gather(gathering: Gathering<LayoutParameters>): Promise<unknown[]> {
    return Promise.all(
      gathering.parameters.files.map(({ rendition }: FileRequest, at: number): Promise<unknown> =>
        arrangementOf(gathering.parameters, at).gather({ ...gathering, parameters: rendition }),
      ),
    )
  },
  compute(inputs: unknown[], { scene, parameters }: StageCall<LayoutParameters>): CodedFrame[] {
    return inputs.map((input: unknown, at: number): CodedFrame =>
      coded(arrangementOf(parameters, at), input, parameters.files[at], scene),
    )
  },
})

function arrangementOf({ layout, files }: LayoutParameters, at: number): Arrangement {
  const own = files[at].layout
  return (own ? layoutNamed(own).files[0] : layoutNamed(layout).files[at]).arrangement
}

function coded(arrangement: Arrangement, input: unknown, { rendition, coding }: FileRequest, eye: Size): CodedFrame {
  if (coding === 'floats') return arrangement.measure!(input)
  if (coding === 'rgba') return withBitDepth(arrangement.arrange(input, rendition), rendition.bitDepth)
  const data = arrangement.arrangeYuv?.(input, coding) ?? yuvFromPicture(arrangement.arrange(input, rendition), coding)
  return { ...arrangement.size(eye), data }
}

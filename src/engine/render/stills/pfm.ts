import { InputError } from '../../../core/base/input-error'
import type { CodedFrame } from '../../../core/output/layout/layout-stage'
import type { OutputFormat, RenderJob } from '../render-job'
import { stillFormat, type StillEncoder } from './sequence'

export const pfm: OutputFormat = stillFormat({
  title: 'PFM',
  extensions: ['.pfm'],
  bitDepths: [32],
  encoderFor({ arrangement, output }: RenderJob): StillEncoder {
    if (!arrangement.measure) {
      throw new InputError(`${output} can hold depth or a matte, not a picture. Choose such a layout, or write .exr.`)
    }
    return { coding: 'floats', notices: [], encode: async (frame: CodedFrame): Promise<Uint8Array> => encodePfm(frame) }
  },
})

/** Little-endian, and bottom row first. */
function encodePfm({ width, height, data }: CodedFrame): Buffer {
  const row = (_: unknown, fromBottom: number): Uint8Array =>
    new Uint8Array(data.buffer, data.byteOffset + 4 * width * (height - 1 - fromBottom), 4 * width)
  return Buffer.concat([Buffer.from(`Pf\n${width} ${height}\n-1.0\n`), ...Array.from({ length: height }, row)])
}

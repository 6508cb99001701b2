import type { CodedFrame } from '../../../core/output/layout/layout-stage'
import { causeOf, type Child, type Ending } from '../../media/children'
import type { FrameSink } from '../render-job'
import type { FrameFeed } from './frame-feed'

function writeFailure(output: string, ending: Ending): Error {
  const cause = ending.complaints.includes('No space left') ? 'the disk is full' : causeOf(ending)
  return new Error(`ffmpeg could not write ${output}: ${cause}.`)
}

/** Waits for an ffmpeg that writes `output`, and throws unless it wrote it all. */
export async function requireWritten(ffmpeg: Child, output: string): Promise<void> {
  const ending = await ffmpeg.ended
  // Some versions exit with 0 after failing to finish the file.
  if (!ending.succeeded || /No space left|quota exceeded|Error writing trailer/.test(ending.complaints))
    throw writeFailure(output, ending)
}

export function encoderSink(encoder: Child, feed: FrameFeed, output: string): FrameSink {
  encoder.output.resume()
  return {
    async write(frame: number, { data }: CodedFrame): Promise<void> {
      if (feed.header) encoder.input.write(feed.header(frame, data.byteLength))
      if (!(await send(encoder, new Uint8Array(data.buffer, data.byteOffset, data.byteLength))))
        throw writeFailure(output, await encoder.ended)
    },
    finish(): Promise<void> {
      encoder.input.end()
      return requireWritten(encoder, output)
    },
    close: (): Promise<void> => encoder.stop(),
  }
}

/** Settles once the bytes have left the shared memory; false if the encoder has gone. */
function send(encoder: Child, bytes: Uint8Array): Promise<boolean> {
  return new Promise((resolve: (sent: boolean) => void): void => {
    encoder.input.write(bytes, (error?: Error | null): void => resolve(!error))
  })
}

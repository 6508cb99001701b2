import { SAMPLE_RATE } from '../../core/top/sample/rig'
import { SOUND_RATE } from '../../core/top/sample/sound'
import type { Plane, Size } from '../../core/base/picture/plane'
import { causeOf, startChild, type Child } from '../media/children'
import { fileInput, toolPath } from '../media/ffmpeg-tools'

const words = (text: string): string[] => text.split(' ')

// Full chroma, because the pictures serve as ground truth; short groups without B-frames, so that scrubbing is quick.
const H264 = words(
  '-vf scale=out_color_matrix=bt709:out_range=tv:flags=accurate_rnd -pix_fmt yuv444p ' +
    '-color_range tv -colorspace bt709 -color_primaries bt709 -color_trc bt709 ' +
    '-c:v libx264 -preset ultrafast -qp 10 -x264-params chroma-qp-offset=-4 -g 12 -threads 1 -c:a aac -b:a 96k',
)
const FFV1 = words('-c:v ffv1 -level 1 -g 6 -threads 1')

/** One of the sample's tracks while it is being written. */
export class SampleEncoder {
  private readonly child: Child

  private constructor(
    private readonly path: string,
    { width, height }: Size,
    pixelFormat: string,
    rest: string[],
  ) {
    const rate = `${SAMPLE_RATE.numerator}/${SAMPLE_RATE.denominator}`
    const input = words(
      `-v error -y -f rawvideo -pix_fmt ${pixelFormat} -s ${width}x${height} -framerate ${rate} -i pipe:0`,
    )
    this.child = startChild(toolPath('ffmpeg'), [...input, ...rest, '-fflags', '+bitexact', `file:${path}`])
    this.child.output.resume()
  }

  /** `soundPath` holds what `sampleSound` gives. */
  static forPicture(path: string, size: Size, soundPath: string): SampleEncoder {
    const sound = [...words(`-f f32le -ar ${SOUND_RATE} -ac 2`), ...fileInput(soundPath)]
    return new SampleEncoder(path, size, 'rgba', [...sound, ...H264])
  }

  static forDepth(path: string, size: Size): SampleEncoder {
    return new SampleEncoder(path, size, 'gray16le', FFV1)
  }

  /** Settles once the plane is no longer read. */
  async write({ data }: Plane<Uint8Array | Uint16Array>): Promise<void> {
    const bytes = new Uint8Array(data.buffer, data.byteOffset, data.byteLength)
    const failure = await new Promise<Error | null | undefined>((settle: (error?: Error | null) => void): void => {
      this.child.input.write(bytes, settle)
    })
    if (!failure) return
    await this.finish()
    throw failure
  }

  async finish(): Promise<void> {
    this.child.input.end()
    const ending = await this.child.ended
    if (!ending.succeeded) throw new Error(`ffmpeg could not write ${this.path}: ${causeOf(ending)}.`)
  }

  stop(): Promise<void> {
    return this.child.stop()
  }
}

// Random access to a video's raw frames through one decoder.
import { InputError } from '../../core/base/input-error'
import { Cancelled } from '../../core/base/runtime/cancellation'
import { allocate, free } from '../../core/base/runtime/heap'
import { everyFrameOnce, uncropped } from './ffmpeg-tools'
import { keyFrameBefore, VideoDecoder, type RawFormat, type VideoInfo } from './video-decoder'

/** Starting ffmpeg costs about as much as decoding this many bytes, or this many small frames. */
const START_BYTES = 32 * 2 ** 20
const START_FRAMES = 48
/** Frames this near are read through, since their neighbours are usually wanted next. */
const NEAR_FRAMES = 6
/** Recent frames are kept, so that reads which come a little out of order do not restart the decoder. */
const RECENT_BYTES = 48 * 2 ** 20
const MOST_RECENT_FRAMES = 24
/** While reads come in order, memory that is fresh and cached matters more. */
const RECENT_FRAMES_IN_ORDER = 3

interface Read<Frame> {
  readonly frame: number
  readonly signal: AbortSignal | undefined
  resolve(frame: Frame): void
  reject(error: unknown): void
}

export class VideoFrames<Frame> {
  private readonly waiting: Read<Frame>[] = []
  /** Oldest first. */
  private readonly recent = new Map<number, Uint8Array>()
  private decoder: VideoDecoder | undefined
  private serving: Promise<void> | undefined
  private closed = false
  private lastServed: number | undefined
  private isInOrder = true
  private remedy: readonly string[] | undefined

  /** `convert` gets raw bytes in the shared memory that it must not keep. */
  constructor(
    private readonly info: VideoInfo,
    private readonly format: RawFormat,
    private readonly convert: (raw: Uint8Array) => Frame,
  ) {}

  read(frame: number, signal?: AbortSignal): Promise<Frame> {
    return new Promise((resolve: (frame: Frame) => void, reject: (error: unknown) => void): void => {
      this.abandonStaleWork(frame)
      this.waiting.push({ frame, signal, resolve, reject })
      this.serving ??= this.serve()
    })
  }

  async close(): Promise<void> {
    this.closed = true
    await this.decoder?.stop()
    await this.serving
    free([...this.recent.values()])
    this.recent.clear()
  }

  /** Otherwise a seek would wait for a decoder that is still on its way to the frame of the seek before. */
  private abandonStaleWork(frame: number): void {
    const { decoder, waiting } = this
    const isStale = waiting.length > 0 && waiting.every(({ signal }: Read<Frame>): boolean => Boolean(signal?.aborted))
    if (!decoder || !isStale || this.recent.has(frame) || this.isWorthReadingOn(frame - decoder.next, frame)) return
    this.decoder = undefined
    void decoder.stop()
  }

  /** One frame a turn, so that a lower or a cancelled read is noticed at once. */
  private async serve(): Promise<void> {
    await new Promise(setImmediate)
    while (this.waiting.length > 0) {
      const read = this.waiting.reduce((a: Read<Frame>, b: Read<Frame>): Read<Frame> => (b.frame < a.frame ? b : a))
      try {
        if (this.closed || read.signal?.aborted) throw new Cancelled()
        const step = read.frame - (this.lastServed ?? read.frame)
        if (step !== 0 && step !== 1) this.isInOrder = false
        const raw = this.recent.get(read.frame)
        if (!raw) {
          await this.decodeTowards(read.frame)
          continue
        }
        this.lastServed = read.frame
        read.resolve(this.convert(raw))
      } catch (error) {
        read.reject(this.closed || read.signal?.aborted ? new Cancelled() : error)
      }
      this.waiting.splice(this.waiting.indexOf(read), 1)
    }
    this.serving = undefined
  }

  private async decodeTowards(frame: number): Promise<void> {
    const decoder = await this.decoderFor(frame)
    const at = decoder.next
    const raw = this.spareBuffer(at)
    try {
      await decoder.readInto(raw)
      this.recent.set(at, raw)
    } catch (error) {
      free(raw)
      this.decoder = undefined
      await decoder.stop()
      if (!this.remedy && (this.remedy = await decoder.remedy())) return
      throw new InputError(
        `${this.info.track.path} cannot be decoded at frame ${at} of ${this.info.frameCount}: ` +
          `${(error as Error).message}. It is damaged or cut short; copy it again, or choose other frames with --frames.`,
      )
    }
  }

  private async decoderFor(frame: number): Promise<VideoDecoder> {
    if (this.decoder && this.isWorthReadingOn(frame - this.decoder.next, frame)) return this.decoder
    const [whole, output] = await Promise.all([uncropped(), everyFrameOnce(), this.decoder?.stop()])
    if (this.closed) throw new Cancelled()
    const input = [...whole, ...(this.remedy ?? [])]
    return (this.decoder = new VideoDecoder(this.info, this.format, frame, { input, output }))
  }

  /** A frame that is read through costs about twice one that a new decoder skips, because it crosses the pipe. */
  private isWorthReadingOn(distance: number, frame: number): boolean {
    const start = Math.min(START_BYTES / this.format.frameBytes, START_FRAMES)
    const restart = start + frame - keyFrameBefore(this.info.video, frame)
    return distance >= 0 && (distance <= NEAR_FRAMES || 2 * distance <= restart)
  }

  private spareBuffer(forFrame: number): Uint8Array {
    const { frameBytes } = this.format
    const most = this.isInOrder ? RECENT_FRAMES_IN_ORDER : MOST_RECENT_FRAMES
    const isFull = this.recent.size >= Math.min(most, RECENT_BYTES / frameBytes)
    const [oldest] = this.recent.keys()
    const replaced = isFull && !this.recent.has(forFrame) ? oldest : forFrame
    const buffer = this.recent.get(replaced) ?? allocate(Uint8Array, frameBytes)
    this.recent.delete(replaced)
    return buffer
  }
}

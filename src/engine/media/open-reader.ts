import type { Picture, StoredDepth } from '../../core/base/picture/plane'
import { Cancelled } from '../../core/base/runtime/cancellation'
import { free, scoped } from '../../core/base/runtime/heap'
import type { FrameReader } from '../../core/graph/footage'
import { fileDepth, filePictures } from './file-sources'
import type { DepthLevels, FrameSource } from './frame-source'
import { requireFrame, type TrackInfo } from './track-info'
import { videoDepth, videoPictures } from './video-sources'

export interface TrackReader<Frame> extends FrameReader<Frame> {
  /** Stops its decoder. Frames already returned stay valid. */
  close(): Promise<void>
}

/** Tracks of more than 8 bits give 16-bit pictures. Nothing starts until the first read. */
export function openPictureReader(info: TrackInfo): TrackReader<Picture> {
  const { video, derived } = info
  if (derived) return derivedReader(info, openPictureReader(derived.from), derived.picture)
  return readerOf(info, 'picture', video ? videoPictures({ ...info, video }) : filePictures(info))
}

/** Frames have the track's `sampleType`; 9 to 14 bits are scaled to the full 16. */
export function openDepthReader(
  info: TrackInfo,
  { levels = 'as-stored' }: { readonly levels?: DepthLevels } = {},
): TrackReader<StoredDepth> {
  const { video, derived } = info
  if (derived) return derivedReader(info, openDepthReader(derived.from, { levels }), derived.depth)
  if (!video) return readerOf(info, 'depth', fileDepth(info))
  return readerOf(info, video.fullRange ? 'depth' : `depth ${levels}`, videoDepth({ ...info, video }, levels))
}

function derivedReader<Frame>(
  info: TrackInfo,
  source: TrackReader<Frame>,
  derive: (frame: Frame) => Frame,
): TrackReader<Frame> {
  return {
    key: `${info.fingerprint} of ${source.key}`,
    async read(index: number, signal?: AbortSignal): Promise<Frame> {
      const frame = await source.read(index, signal)
      let derived: Frame | undefined
      try {
        return (derived = scoped((): Frame => derive(frame)))
      } finally {
        if (derived !== frame) free(frame)
      }
    },
    close: (): Promise<void> => source.close(),
  }
}

function readerOf<Frame>(info: TrackInfo, use: string, source: FrameSource<Frame>): TrackReader<Frame> {
  return {
    key: `${use} ${info.fingerprint}`,
    async read(frame: number, signal?: AbortSignal): Promise<Frame> {
      if (signal?.aborted) throw new Cancelled()
      requireFrame(info, frame)
      return source.read(frame, signal)
    },
    close: async (): Promise<void> => source.close?.(),
  }
}

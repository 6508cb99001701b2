import {
  cutsRequest,
  SOUND_RATE,
  soundRequest,
  THUMBNAIL_HEIGHT,
  thumbnailRequest,
} from '../../../contract/ipc/requests/timeline'
import { pictureStage } from '../../../core/depth/source-stage'
import type { FrameSpan } from '../../../core/graph/key'
import { cutStage, framesOf } from '../../../core/graph/shots/cut-stage'
import { causeOf, runChild } from '../../media/children'
import { fileInput, toolPath } from '../../media/ffmpeg-tools'
import { frameSeconds } from '../../media/track-info'
import { playsAtOwnRate } from '../../render/video/frame-feed'
import { compressPicture } from '../encode-preview'
import { handle, type RequestContext } from '../handler'

type Bytes = Uint8Array<ArrayBuffer>

export const thumbnail = handle(
  thumbnailRequest,
  async ({ frame }: { frame: number }, { get }: RequestContext): Promise<Bytes> => {
    const picture = await get(pictureStage, frame, null)
    return (await compressPicture(picture, (THUMBNAIL_HEIGHT * picture.width) / picture.height)).bytes
  },
  'survey',
)

export const cuts = handle(
  cutsRequest,
  async (span: FrameSpan, { get }: RequestContext): Promise<number[]> => {
    const found: number[] = []
    for (const frame of framesOf(span)) if (await get(cutStage, frame, null)) found.push(frame)
    return found
  },
  'survey',
)

export const sound = handle(
  soundRequest,
  async ({ first, last }: FrameSpan, { clip }: RequestContext): Promise<Bytes> => {
    const { pictureInfo, rate } = clip
    const { video, track } = pictureInfo
    // As in an export, sound that would drift is left out.
    if (!video?.sound.length || !playsAtOwnRate({ clip })) return new Uint8Array()
    const [start, end] = [first, last + 1].map((frame: number): number => frameSeconds(pictureInfo, frame, rate))
    const origin = video.timeline.ticks[0] * video.timeline.secondsPerTick
    const decoded = await runChild(toolPath('ffmpeg'), [
      ...['-v', 'error', '-seek_timestamp', '1', '-ss', (origin + start).toFixed(6), ...fileInput(track.path)],
      ...['-map', `0:${video.sound[0].index}`, '-t', (end - start).toFixed(6), '-af', 'aresample=async=1:first_pts=0'],
      ...['-ac', '2', '-ar', `${SOUND_RATE}`, '-f', 's16le', 'pipe:1'],
    ])
    if (!decoded.succeeded) throw new Error(`The sound of ${track.path} cannot be decoded: ${causeOf(decoded)}.`)
    return new Uint8Array(decoded.output)
  },
)

// What ffprobe says of a file, as it says it.
import { InputError } from '../../core/base/input-error'
import { causeOf } from './children'
import { fileInput, toolPath } from './ffmpeg-tools'
import { askOnce } from './remembered-answers'

export interface ProbedStream {
  readonly index: number
  readonly codec_type?: string
  readonly codec_name?: string
  readonly width?: number
  readonly height?: number
  readonly pix_fmt?: string
  readonly has_b_frames?: number
  readonly sample_aspect_ratio?: string
  readonly color_range?: string
  readonly color_space?: string
  readonly color_transfer?: string
  readonly color_primaries?: string
  readonly r_frame_rate?: string
  readonly avg_frame_rate?: string
  readonly time_base?: string
  readonly start_time?: string
  readonly nb_frames?: string
  readonly field_order?: string
  /** From 7.1 on, of HEVC: lists with commas. A position is 1 for the left eye and 2 for the right. */
  readonly view_ids_available?: string
  readonly view_pos_available?: string
  readonly tags?: { readonly timecode?: string; readonly stereo_mode?: string }
  readonly disposition?: { readonly attached_pic?: number }
  readonly side_data_list?: readonly {
    readonly rotation?: number
    readonly type?: string
    readonly inverted?: number
  }[]
}

export interface ProbedFile {
  readonly streams: readonly ProbedStream[]
  readonly chapters?: readonly unknown[]
  readonly format: { readonly format_name: string; readonly duration?: string; readonly tags?: Record<string, string> }
  /** Only where they were asked for. */
  readonly frames?: readonly Pick<ProbedStream, 'tags'>[]
}

/** Times are in the stream's ticks, and NaN where the file has none. */
export interface Packet {
  readonly shown: number
  readonly decoded: number
  readonly isKey: boolean
  /** Needed for decoding, but cut from the picture by an edit list. */
  readonly isHidden: boolean
}

export interface PacketList {
  /** In the file's order. */
  readonly packets: readonly Packet[]
  readonly endsEarly: boolean
}

export async function runFfprobe(path: string, inputOptions: readonly string[] = []): Promise<ProbedFile> {
  const sections = ['-show_streams', '-show_format', '-show_chapters', '-of', 'json']
  const result = await askOnce(
    toolPath('ffprobe'),
    ['-v', 'error', ...sections, ...inputOptions, ...fileInput(path)],
    path,
  )
  if (result.succeeded) return JSON.parse(result.output.toString()) as ProbedFile
  if (result.complaints.includes('moov atom not found')) {
    throw new InputError(`${path} is cut short or is not a video: its index is missing, so no frame can be read.`)
  }
  throw new InputError(`${path} is not a video or a picture that can be read: ${causeOf(result)}.`)
}

/** Reads through the file without decoding it. */
export async function listPackets(path: string, streamIndex: number): Promise<PacketList> {
  const query = ['-select_streams', `${streamIndex}`, '-show_entries', 'packet=pts,dts,flags', '-of', 'csv']
  const { output, complaints } = await askOnce(toolPath('ffprobe'), ['-v', 'error', ...query, ...fileInput(path)], path)
  const packets = [...output.toString().matchAll(/^packet,([^,]*),([^,]*),(\w*)/gm)].map(
    ([, shown, decoded, flags]: RegExpExecArray): Packet => ({
      shown: Number(shown),
      decoded: Number(decoded),
      isKey: flags.includes('K'),
      isHidden: flags.includes('D'),
    }),
  )
  return { packets, endsEarly: /ended prematurely|partial file/i.test(complaints) }
}

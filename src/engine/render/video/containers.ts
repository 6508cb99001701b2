import type { Packing } from '../../../core/output/layout/layout'
import { addStereoBox, STEREO_BOX_MODES, STEREO_BOX_OPTIONS } from './stereo-box'

/** What goes into a file to say how its eyes are packed. */
export interface StereoTag {
  readonly options: readonly string[]
  /** Run on the finished file. */
  complete?(path: string): Promise<void>
}

export interface Container {
  readonly extension: string
  readonly label: string
  readonly muxer: string
  readonly options: readonly string[]
  /** The muxer's option that fixes the video's clock, where it would take the encoder's. */
  readonly fixedClock?: { readonly option: string; readonly value: string }
  readonly holdsAttachments?: boolean
  readonly holdsTimecode?: boolean
  /** For sound that must be cut or that the container cannot hold. */
  readonly soundEncoder: { readonly name: string; readonly label: string; readonly filter?: string }
  holdsSound(codec: string): boolean
  /** Undefined if the container cannot hold these subtitles. */
  subtitleEncoder(codec: string): string | undefined
  /** Undefined if it has none for this packing. */
  stereoTag?(packing: Packing): StereoTag | undefined
}

const isText = (codec: string): boolean => ['subrip', 'ass', 'ssa', 'webvtt', 'mov_text', 'text'].includes(codec)
const stereoMode = (packing: Packing): StereoTag => ({ options: ['-metadata:s:v:0', `stereo_mode=${packing}`] })

export const mp4: Container = {
  extension: '.mp4',
  label: 'MP4',
  muxer: 'mp4',
  options: ['-movflags', '+faststart'],
  fixedClock: { option: 'video_track_timescale', value: '90000' },
  holdsTimecode: true,
  soundEncoder: { name: 'aac', label: 'AAC' },
  holdsSound: (codec: string): boolean => ['aac', 'mp3', 'ac3', 'eac3', 'alac'].includes(codec),
  subtitleEncoder: (codec: string): string | undefined => (isText(codec) ? 'mov_text' : undefined),
  stereoTag(packing: Packing): StereoTag | undefined {
    const mode = STEREO_BOX_MODES[packing]
    if (mode === undefined) return undefined
    return { options: STEREO_BOX_OPTIONS, complete: (path: string): Promise<void> => addStereoBox(path, mode) }
  },
}

export const quickTime: Container = {
  extension: '.mov',
  label: 'MOV',
  muxer: 'mov',
  options: ['-movflags', '+write_colr'],
  fixedClock: mp4.fixedClock,
  holdsTimecode: true,
  soundEncoder: { name: 'pcm_s24le', label: '24-bit PCM' },
  holdsSound: (codec: string): boolean => /^(aac|mp3|e?ac3|alac|pcm_[sf]\d+[lb]e)$/.test(codec),
  subtitleEncoder: mp4.subtitleEncoder,
}

export const matroska: Container = {
  extension: '.mkv',
  label: 'MKV',
  muxer: 'matroska',
  options: [],
  holdsAttachments: true,
  soundEncoder: { name: 'flac', label: 'FLAC' },
  holdsSound: (codec: string): boolean =>
    /^(aac|mp[23]|e?ac3|alac|flac|opus|vorbis|dts|truehd|pcm_[sf]\d+le)$/.test(codec),
  subtitleEncoder(codec: string): string | undefined {
    if (codec === 'mov_text') return 'srt'
    return isText(codec) || /^(dvd|dvb|hdmv_pgs)_subtitle$/.test(codec) ? 'copy' : undefined
  },
  stereoTag: stereoMode,
}

export const webm: Container = {
  extension: '.webm',
  label: 'WebM',
  muxer: 'webm',
  options: [],
  // Opus knows 5.1 only with its surround channels at the back.
  soundEncoder: {
    name: 'libopus',
    label: 'Opus',
    filter: 'aformat=channel_layouts=mono|stereo|3.0|quad|5.0|5.1|6.1|7.1',
  },
  holdsSound: (codec: string): boolean => ['opus', 'vorbis'].includes(codec),
  subtitleEncoder: (codec: string): string | undefined => (isText(codec) ? 'webvtt' : undefined),
  stereoTag: (packing: Packing): StereoTag | undefined =>
    ['left_right', 'right_left', 'top_bottom'].includes(packing) ? stereoMode(packing) : undefined,
}

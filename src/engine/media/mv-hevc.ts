// MV-HEVC keeps its second eye in a layer that ffmpeg before 7.1 leaves out without a word.
import { open, type FileHandle } from 'node:fs/promises'
import type { Track } from '../../contract/project'
import { InputError } from '../../core/base/input-error'
import { decodesViews, toolPath } from './ffmpeg-tools'
import type { ProbedStream } from './ffprobe'
import type { VideoDetails } from './track-info'

/** The boxes round a video's description, and how many bytes of each come before its children. */
const WAY_DOWN: Record<string, number> = { moov: 0, trak: 0, mdia: 0, minf: 0, stbl: 0, stsd: 8 }
const VIDEO_ENTRY = /^(hvc1|hev1|dvh1|dvhe)$/
const VIDEO_ENTRY_BYTES = 78
const MOST_BOXES = 256

/** Whether an MP4 or QuickTime file describes a second HEVC layer. */
export async function isMvHevc(path: string): Promise<boolean> {
  // Why a file cannot be opened is told by whoever decodes it.
  const file = await open(path).catch((): undefined => undefined)
  if (!file) return false
  try {
    return await holdsLayers(file, 0, (await file.stat()).size, 8)
  } finally {
    await file.close()
  }
}

export async function requireViewDecoder(path: string): Promise<void> {
  if (await decodesViews()) return
  throw new InputError(
    `${path} is MV-HEVC (spatial video), and its second eye needs ffmpeg 7.1 or later. ` +
      `${toolPath('ffmpeg')} is older: put a newer one first on PATH, or name it in STEREOLOOM_FFMPEG. ` +
      'To use the first eye alone, add --input-layout mono.',
  )
}

export function hasUnnamedViews({
  view_ids_available: ids = '',
  view_pos_available: eyes = '',
}: ProbedStream): boolean {
  return ids.includes(',') && !/^(1,2|2,1)/.test(eyes)
}

/** What follows the stream in ffmpeg's `-map`. The base view may be either eye, so order counts only where names are lacking. */
export function viewSpecifier(video: VideoDetails, eye: Track['eye']): string {
  if (!eye) return ''
  return video.hasUnnamedViews ? `:vidx:${eye === 'left' ? 0 : 1}` : `:vpos:${eye}`
}

async function holdsLayers(file: FileHandle, from: number, to: number, levels: number): Promise<boolean> {
  for (let start = from, count = 0; start + 8 <= to && count < MOST_BOXES && levels > 0; count++) {
    const { buffer: head } = await file.read(Buffer.alloc(16), 0, 16, start)
    const [short, type] = [head.readUInt32BE(), head.toString('latin1', 4, 8)]
    if (type === 'lhvC') return true
    const end = Math.min(short === 0 ? to : start + (short === 1 ? Number(head.readBigUInt64BE(8)) : short), to)
    const skipped = VIDEO_ENTRY.test(type) ? VIDEO_ENTRY_BYTES : WAY_DOWN[type]
    const inside = start + (short === 1 ? 16 : 8) + skipped
    if (skipped !== undefined && (await holdsLayers(file, inside, end, levels - 1))) return true
    start = Math.max(end, start + 8)
  }
  return false
}

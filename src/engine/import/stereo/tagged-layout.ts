// What a file's own metadata says of its layout.
import { parseLayoutNote } from '../../../core/depth/input/layout-note'
import type { Size } from '../../../core/base/picture/plane'
import { runFfprobe, type ProbedStream } from '../../media/ffprobe'
import { readStillFile } from '../../media/decode-still'
import { readExrParts } from '../../media/exr/header'
import { isStillName } from '../../media/frame-files'
import { loadSharp } from '../../media/load-sharp'
import type { Packed } from './packing'

/** `unread` names a stereo packing that cannot be taken apart. */
export type TaggedPacking = Packed | { readonly unread: string }

const MATROSKA_MODES: Record<string, Packed> = {
  left_right: { kind: 'sbs' },
  right_left: { kind: 'sbs', isRightFirst: true },
  top_bottom: { kind: 'tb' },
  bottom_top: { kind: 'tb', isRightFirst: true },
}

const OWN_LAYOUTS: Record<string, Packed> = {
  sbs: { kind: 'sbs', length: 'full' },
  'half-sbs': { kind: 'sbs', length: 'half' },
  'cross-eyed': { kind: 'sbs', length: 'full', isRightFirst: true },
  tb: { kind: 'tb', length: 'full' },
  'half-tb': { kind: 'tb', length: 'half' },
  rgbd: { kind: 'rgbd', length: 'full' },
}

export async function packingInTags(file: string): Promise<TaggedPacking | undefined> {
  if (isStillName(file)) return stillTags(file)
  // H.264's message shows only on decoded frames.
  const firstFrame = ['-select_streams', 'V:0', '-show_frames', '-read_intervals', '%+#1']
  const { streams, frames, format } = await runFfprobe(file, firstFrame)
  const stream: ProbedStream | undefined = streams[0]
  if (!stream) return undefined
  const own = ownLayout(format.tags?.comment ?? format.tags?.COMMENT, {
    width: stream.width ?? 0,
    height: stream.height ?? 0,
  })
  const mode = stream.tags?.stereo_mode ?? boxMode(stream) ?? frames?.[0]?.tags?.stereo_mode ?? 'mono'
  if (own || mode === 'mono') return own
  return Object.hasOwn(MATROSKA_MODES, mode) ? MATROSKA_MODES[mode] : { unread: mode.replaceAll('_', ' ') }
}

function boxMode({ side_data_list: list = [] }: ProbedStream): string | undefined {
  for (const { type, inverted } of list) {
    if (type === 'side by side') return inverted ? 'right_left' : 'left_right'
    if (type === 'top and bottom') return inverted ? 'bottom_top' : 'top_bottom'
  }
  return undefined
}

async function stillTags(file: string): Promise<Packed | undefined> {
  const bytes = await readStillFile(file)
  if (/\.exr$/i.test(file)) {
    const [{ comments, display }] = readExrParts(bytes, file)
    return ownLayout(comments, display)
  }
  const jps = /\.jps$/i.test(file) ? jpsDescriptor(bytes) : undefined
  if (jps) return jps
  if (/\.(jps|pns)$/i.test(file)) return OWN_LAYOUTS['cross-eyed']
  const sharp = await loadSharp()
  // What sharp cannot read has no note, or is reported when it is decoded.
  const found = await sharp(bytes, { limitInputPixels: false })
    .metadata()
    .catch((): undefined => undefined)
  return found && ownLayout(found.xmp?.toString(), found)
}

function ownLayout(text: string | undefined, size: Size): Packed | undefined {
  const name = parseLayoutNote(text ?? '', size)
  return name !== undefined && Object.hasOwn(OWN_LAYOUTS, name) ? OWN_LAYOUTS[name] : undefined
}

/** After the name and a length come the separation, flags, the layout (2 side by side, 3 over and under) and 1 for stereo. */
function jpsDescriptor(bytes: Buffer): Packed | undefined {
  const at = bytes.subarray(0, 2 ** 17).indexOf('_JPSJPS_')
  const [flags, layout, isStereo] = bytes.subarray(at + 11, at + 14)
  if (at < 0 || isStereo !== 1 || (layout !== 2 && layout !== 3)) return undefined
  const [kind, halfFlag] = layout === 2 ? (['sbs', 2] as const) : (['tb', 1] as const)
  return { kind, length: flags & halfFlag ? 'half' : 'full', isRightFirst: !(flags & 4) }
}

// MP4's `st3d` box, which ffmpeg writes only when it copies a stream that has one. So ffmpeg is made to pad the video
// track's handler name, and the box takes the padding's room. The index keeps its length and no frame has to move.
import { open, type FileHandle } from 'node:fs/promises'
import type { Packing } from '../../../core/output/layout/layout'

const BOX_BYTES = 13
const PADDING = '-'.repeat(BOX_BYTES)

export const STEREO_BOX_MODES: Partial<Record<Packing, number>> = { top_bottom: 1, left_right: 2 }
export const STEREO_BOX_OPTIONS = ['-metadata:s:v:0', `handler_name=VideoHandler${PADDING}`]

interface Box {
  readonly start: number
  readonly end: number
}

/** The video must be the first track, and the index come before the frames. */
export async function addStereoBox(path: string, mode: number): Promise<void> {
  const file = await open(path, 'r+')
  try {
    const indexStart = (await read(file, 0, 4)).readUInt32BE()
    const index = await read(file, indexStart, (await read(file, indexStart, 4)).readUInt32BE())
    const child = (parent: Box, type: string): Box => findBox(index, parent.start + 8, parent.end, type)
    const media = ['trak', 'mdia'].reduce(child, findBox(index, 0, index.length, 'moov'))
    const handler = child(media, 'hdlr')
    const padding = index.subarray(0, handler.end).lastIndexOf(PADDING)
    // An ffmpeg that ignores the name leaves no room; the file is whole without the box.
    if (padding < handler.start) return
    const information = child(media, 'minf')
    const table = child(information, 'stbl')
    const descriptions = child(table, 'stsd')
    const entry = findBox(index, descriptions.start + 16, descriptions.end)
    for (const { start, end } of [information, table, descriptions, entry])
      index.writeUInt32BE(end - start + BOX_BYTES, start)
    index.writeUInt32BE(handler.end - handler.start - BOX_BYTES, handler.start)
    index.copyWithin(padding, padding + BOX_BYTES, entry.end)
    index.set([0, 0, 0, BOX_BYTES, ...Buffer.from('st3d'), 0, 0, 0, 0, mode], entry.end - BOX_BYTES)
    await file.write(index, 0, entry.end, indexStart)
  } finally {
    await file.close()
  }
}

function findBox(bytes: Buffer, from: number, to: number, type?: string): Box {
  for (let start = from; start + 8 <= to;) {
    const end = start + Math.max(bytes.readUInt32BE(start), 8)
    if (type === undefined || bytes.toString('latin1', start + 4, start + 8) === type) return { start, end }
    start = end
  }
  throw new Error(`The MP4 that ffmpeg wrote has no ${type} box for the stereo tag. Render it with --no-stereo-tags.`)
}

async function read(file: FileHandle, position: number, length: number): Promise<Buffer> {
  return (await file.read(Buffer.alloc(length), 0, length, position)).buffer
}

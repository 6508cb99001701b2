// Raw frames in the least Matroska that ffmpeg reads: it gives each frame a time, and the stream a nominal rate.
import type { Rate } from '../../../contract/project'
import type { Size } from '../../../core/base/picture/plane'

const ID = {
  ...{ ebml: '1a45dfa3', docType: '4282', segment: '18538067', info: '1549a966', nanosecondsATick: '2ad7b1' },
  ...{ tracks: '1654ae6b', track: 'ae', number: 'd7', type: '83', codec: '86', nanosecondsAFrame: '23e383' },
  ...{ video: 'e0', width: 'b0', height: 'ba', pixelFormat: '2eb524', cluster: '1f43b675', time: 'e7', block: 'a3' },
}
const UNKNOWN_LENGTH = '01ffffffffffffff'
/** Track 1, at the cluster's own time, a key frame. */
const BLOCK_START = '81000080'

const bytes = (hex: string): Buffer => Buffer.from(hex, 'hex')
const whole = (value: number, length = 8): Buffer =>
  bytes(
    Math.round(value)
      .toString(16)
      .padStart(2 * length, '0'),
  )
const opening = (id: string, length: number): Buffer => Buffer.concat([bytes(`${id}01`), whole(length, 7)])

function element(id: string, ...parts: Buffer[]): Buffer {
  const content = Buffer.concat(parts)
  return Buffer.concat([opening(id, content.length), content])
}

/** `code` is the four characters by which ffmpeg knows the pixel format. */
export function streamHeader({ width, height }: Size, code: string, { numerator, denominator }: Rate): Buffer {
  const video = [
    element(ID.width, whole(width)),
    element(ID.height, whole(height)),
    element(ID.pixelFormat, Buffer.from(code, 'latin1')),
  ]
  const track = [
    element(ID.number, whole(1)),
    element(ID.type, whole(1)),
    element(ID.codec, Buffer.from('V_UNCOMPRESSED')),
    element(ID.nanosecondsAFrame, whole((1e9 * denominator) / numerator)),
    element(ID.video, ...video),
  ]
  return Buffer.concat([
    element(ID.ebml, element(ID.docType, Buffer.from('matroska'))),
    bytes(ID.segment + UNKNOWN_LENGTH),
    element(ID.info, element(ID.nanosecondsATick, whole(1000))),
    element(ID.tracks, element(ID.track, ...track)),
  ])
}

/** What goes before a frame's bytes. */
export function frameHeader(seconds: number, byteLength: number): Buffer {
  const block = bytes(BLOCK_START)
  const start = Buffer.concat([
    element(ID.time, whole(seconds * 1e6)),
    opening(ID.block, block.length + byteLength),
    block,
  ])
  return Buffer.concat([opening(ID.cluster, start.length + byteLength), start])
}

// MPO (CIPA DC-007), which holds a JPEG for each eye, and JPS, which holds both in one, the right eye first.
import type { CodedFrame } from '../../../core/output/layout/layout-stage'
import type { OutputFormat, RenderJob } from '../render-job'
import { jpegEncoder } from './plain-stills'
import { stillFormat, type StillEncoder } from './sequence'

const Marker = { Exif: 0xe1, MultiPicture: 0xe2, Jps: 0xe3 } as const
const Type = { Long: 4, Rational: 5, Bytes: 7, SignedRational: 10 } as const
const STEREO_PICTURE = 0x020002
const REPRESENTATIVE = 0x20000000
const UNKNOWN = words(0xffffffff, 0xffffffff)
const TIFF_HEADER = Buffer.from('MM\0*\0\0\0\x08', 'latin1')
/** The descriptor's length; no separation, no flags, side by side, stereo; the comment's length. */
const JPS_DESCRIPTOR = Buffer.from([0, 4, 0, 0, 2, 1, 0, 0])

type Field = [tag: number, type: number, value: Buffer]

export const jps: OutputFormat = stillFormat({
  title: 'JPS',
  packsTo: 0.1,
  extensions: ['.jps'],
  bitDepths: [8],
  layout: 'cross-eyed',
  encoderFor(job: RenderJob): StillEncoder {
    const encoder = jpegEncoder(job)
    const encode = async (frame: CodedFrame): Promise<Uint8Array> =>
      withSegments(await encoder.encode(frame), segment(Marker.Jps, '_JPSJPS_', JPS_DESCRIPTOR))
    return { ...encoder, encode }
  },
})

export const mpo: OutputFormat = stillFormat({
  title: 'MPO',
  packsTo: 0.1,
  extensions: ['.mpo'],
  bitDepths: [8],
  layout: 'tb',
  encoderFor(job: RenderJob): StillEncoder {
    const { width, height } = job.clip.footage.scene
    const encoder = jpegEncoder({ ...job, size: { width, height } })
    const encode = async ({ data }: CodedFrame): Promise<Uint8Array> => {
      const eye = (start: number): Promise<Uint8Array> =>
        encoder.encode({ width, height, data: data.subarray(start, start + data.length / 2) })
      return multiPicture(...(await Promise.all([eye(0), eye(data.length / 2)])))
    }
    return { ...encoder, encode }
  },
})

function multiPicture(left: Uint8Array, right: Uint8Array): Buffer {
  const version: Field = [0xb000, Type.Bytes, Buffer.from('0100')]
  const attributes = (number: number): Field[] => [
    [0xb101, Type.Long, words(number)],
    // The base viewpoint, the convergence angle and the baseline.
    [0xb204, Type.Long, words(1)],
    [0xb205, Type.SignedRational, UNKNOWN],
    [0xb206, Type.Rational, UNKNOWN],
  ]
  const exif = exifSegment()
  const tagged = (jpeg: Uint8Array, ...directories: Field[][]): Buffer =>
    withSegments(jpeg, exif, segment(Marker.MultiPicture, 'MPF\0', tiffChain(directories)))
  const second = tagged(right, [version, ...attributes(2)])
  // Offsets count from the TIFF header, which follows the start marker, the Exif, and this segment's marker, length and name.
  const origin = 2 + exif.length + 8
  const first = (length: number): Buffer => {
    const entries = words(
      REPRESENTATIVE | STEREO_PICTURE,
      length,
      0,
      0,
      STEREO_PICTURE,
      second.length,
      length - origin,
      0,
    )
    return tagged(left, [version, [0xb001, Type.Long, words(2)], [0xb002, Type.Bytes, entries]], attributes(1))
  }
  return Buffer.concat([first(first(origin).length), second])
}

/** MPO extends Exif, so its pictures begin with this. It says only that they are upright. */
function exifSegment(): Buffer {
  const orientation = Buffer.from([0, 1, 0x01, 0x12, 0, 3, 0, 0, 0, 1, 0, 1, 0, 0, 0, 0, 0, 0])
  return segment(Marker.Exif, 'Exif\0\0', Buffer.concat([TIFF_HEADER, orientation]))
}

/** Linked TIFF directories, each followed by its values of more than four bytes. */
function tiffChain(directories: readonly Field[][]): Buffer {
  let bytes = TIFF_HEADER
  directories.forEach((fields: Field[], at: number): void => {
    let end = bytes.length + 2 + 12 * fields.length + 4
    const long: Buffer[] = []
    const entries = fields.map(([tag, type, value]: Field): Buffer => {
      const head = words(tag * 65536 + type, type === Type.Bytes ? value.length : 1)
      if (value.length === 4) return Buffer.concat([head, value])
      long.push(value)
      end += value.length
      return Buffer.concat([head, words(end - value.length)])
    })
    const next = words(at + 1 < directories.length ? end : 0)
    bytes = Buffer.concat([bytes, Buffer.from([0, fields.length]), ...entries, next, ...long])
  })
  return bytes
}

function segment(marker: number, name: string, body: Buffer): Buffer {
  const length = 2 + name.length + body.length
  return Buffer.concat([Buffer.from([0xff, marker, length >> 8, length & 255]), Buffer.from(name), body])
}

function withSegments(jpeg: Uint8Array, ...segments: Buffer[]): Buffer {
  return Buffer.concat([jpeg.subarray(0, 2), ...segments, jpeg.subarray(2)])
}

function words(...values: number[]): Buffer {
  return Buffer.from(Uint32Array.from(values).buffer).swap32()
}

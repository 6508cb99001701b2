// The stills that sharp writes.
import type { Sharp } from 'sharp'
import { InputError } from '../../../core/base/input-error'
import { layoutNote } from '../../../core/depth/input/layout-note'
import type { CodedFrame } from '../../../core/output/layout/layout-stage'
import type { Size } from '../../../core/base/picture/plane'
import { loadSharp } from '../../media/load-sharp'
import type { OutputFormat, RenderJob } from '../render-job'
import { stillFormat, type StillEncoder } from './sequence'

const LONGEST_JPEG_SIDE = 65_500

export const png: OutputFormat = stillFormat({
  title: 'PNG',
  extensions: ['.png'],
  bitDepths: [8, 16],
  encoderFor: (job: RenderJob): StillEncoder =>
    sharpEncoder(job, (image: Sharp): Sharp => image.png({ compressionLevel: 2, adaptiveFiltering: true })),
})

export const tiff: OutputFormat = stillFormat({
  title: 'TIFF',
  extensions: ['.tif', '.tiff'],
  bitDepths: [8, 16],
  encoderFor: (job: RenderJob): StillEncoder =>
    sharpEncoder(job, (image: Sharp): Sharp => image.tiff({ compression: 'deflate' })),
})

export const jpeg: OutputFormat = stillFormat({
  title: 'JPEG',
  packsTo: 0.1,
  extensions: ['.jpg', '.jpeg'],
  bitDepths: [8],
  encoderFor: jpegEncoder,
})

export function jpegEncoder(job: RenderJob): StillEncoder {
  if (Math.max(job.size.width, job.size.height) > LONGEST_JPEG_SIDE) {
    throw new InputError(`${job.output} would have a side of over ${LONGEST_JPEG_SIDE} pixels. Write PNG instead.`)
  }
  return sharpEncoder(job, (image: Sharp): Sharp => image.jpeg({ quality: 95, chromaSubsampling: '4:4:4' }))
}

function sharpEncoder(job: RenderJob, inFormat: (image: Sharp) => Sharp): StillEncoder {
  const { clip, arrangement, size, bits } = job
  const { pixelAspect } = clip.pictureInfo
  const notices = untaggedNotices(job)
  const shown = arrangement.isInterleaved ? size : squarePixelSize(size, pixelAspect)
  if (pixelAspect !== 1) {
    const outcome = arrangement.isInterleaved
      ? 'but interleaved eyes cannot be stretched, so the picture will look squeezed'
      : `so the picture is stretched to ${shown.width}x${shown.height}`
    notices.push(`Stills have square pixels, ${outcome}.`)
  }
  return {
    coding: 'rgba',
    notices,
    async encode({ width, height, data }: CodedFrame): Promise<Uint8Array> {
      const image = (await loadSharp())(data, { raw: { width, height, channels: 4 }, limitInputPixels: false })
      image.removeAlpha()
      if (bits === 16) image.pipelineColourspace('rgb16').toColourspace('rgb16')
      if (pixelAspect !== 1 && !arrangement.isInterleaved)
        image.resize({ ...squarePixelSize({ width, height }, pixelAspect), fit: 'fill' })
      if (arrangement.colour === 'none') image.extractChannel(0).toColourspace(bits === 16 ? 'grey16' : 'b-w')
      if (job.notedLayout) image.withXmp(xmpWith(layoutNote(job.notedLayout, shown)))
      return inFormat(image).toBuffer()
    },
  }
}

function xmpWith(label: string): string {
  return (
    '<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">' +
    `<rdf:Description xmlns:xmp="http://ns.adobe.com/xap/1.0/" xmp:Nickname="${label}"/></rdf:RDF></x:xmpmeta>`
  )
}

function untaggedNotices({ hdr, keepsColour, clip }: RenderJob): string[] {
  if (hdr) {
    return [
      `The stills keep the source's ${hdr} values without a tag: tell your editor so. At 8 bits they are tone-mapped.`,
    ]
  }
  const isWide = keepsColour && clip.pictureInfo.video?.primaries === 'bt2020'
  return isWide ? ["The stills keep the source's BT.2020 colours without a tag: tell your editor so."] : []
}

/** It stretches and never shrinks. The length stays even, so that two eyes still part between pixels. */
function squarePixelSize({ width, height }: Size, pixelAspect: number): Size {
  if (pixelAspect > 1) return { width: 2 * Math.round((width * pixelAspect) / 2), height }
  return { width, height: pixelAspect < 1 ? 2 * Math.round(height / pixelAspect / 2) : height }
}

// Notices for what an output cannot carry.
import type { Rendition } from '../../core/output/layout/layout'
import type { Coding } from '../../core/output/layout/layout-stage'
import type { HdrCurve } from '../../core/base/picture/hdr'
import type { TrackInfo } from '../media/track-info'
import type { RenderJob } from './render-job'

const HDR_CURVES: Record<string, HdrCurve> = { smpte2084: 'PQ', 'arib-std-b67': 'HLG' }

export function hdrCurveOf({ video }: TrackInfo): HdrCurve | undefined {
  return HDR_CURVES[video?.transfer ?? '']
}

/** What becomes of the source's levels, and what the levels of depth mean. */
export function levelNotices({ clip, bits, arrangement }: RenderJob, rendition: Rendition, coding: Coding): string[] {
  const { video, sampleType, track } = clip.pictureInfo
  const { toneMap, depthRange } = rendition
  const sourceBits = video?.bits ?? (sampleType === 'uint8' ? 8 : 16)
  const notices: string[] = []
  if (toneMap) {
    const reason = arrangement.colour === 'standard' ? 'this layout' : '8 bits'
    notices.push(`${track.path} is HDR (${toneMap}), which ${reason} cannot hold, so it is tone-mapped to BT.709.`)
  } else if (arrangement.colour !== 'none' && bits < sourceBits) {
    notices.push(`${track.path} has ${sourceBits} bits a channel, which are rounded to ${bits}.`)
  }
  if (sampleType === 'float32' && arrangement.colour !== 'none') {
    notices.push(`${track.path} is taken as linear light, and clipped to the range from 0 to 1.`)
  }
  if (depthRange && coding !== 'floats') {
    const { pixelsPerUnit } = clip.footage.view.at(0)
    const [far, near] = [depthRange.far, depthRange.near].map((units) => Number((units * pixelsPerUnit).toFixed(3)))
    notices.push(`In the depth, black is a disparity of ${far} pixels and white of ${near}.`)
  }
  return notices
}

/** For formats that hold nothing but pictures. */
export function picturesOnlyNotices({ track, video }: TrackInfo, format: string): string[] {
  const lost = [
    video?.sound.length ? 'sound' : [],
    video?.subtitles.length ? 'subtitles' : [],
    video?.chapterCount ? 'chapters' : [],
    video?.timeline.variable ? 'uneven frame times' : [],
  ].flat()
  if (lost.length === 0) return []
  return [`${format} cannot hold the ${new Intl.ListFormat('en-GB').format(lost)} of ${track.path}.`]
}

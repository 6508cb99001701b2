// Notices for what an output cannot carry.
import type { TrackInfo } from '../media/track-info'

const HDR_CURVES: Record<string, string> = { smpte2084: 'PQ', 'arib-std-b67': 'HLG' }

export function hdrCurveOf({ video }: TrackInfo): string | undefined {
  return HDR_CURVES[video?.transfer ?? '']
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

import type { EncoderChoice, VideoCodec } from './codec'

export const prores: VideoCodec = {
  name: 'prores',
  label: 'ProRes 422 HQ',
  encoder: 'prores_ks',
  bitDepths: [10],
  bitsAPixel: 3.5,
  sampling: '422',
  isLimitedRangeOnly: true,
  options: ({ isFullChroma }: EncoderChoice): string[] => ['-profile:v', isFullChroma ? '4444' : 'hq'],
}

export const prores4444: VideoCodec = {
  ...prores,
  name: 'prores-4444',
  label: 'ProRes 4444',
  bitsAPixel: 5.3,
  sampling: '444',
}

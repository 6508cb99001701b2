import type { VideoCodec } from './codec'

export const ffv1: VideoCodec = {
  name: 'ffv1',
  label: 'FFV1 lossless',
  encoder: 'ffv1',
  bitDepths: [8, 16],
  bitsAPixel: 9,
  sampling: 'rgb',
  // Version 3 cuts the picture into at least four slices.
  smallest: { width: 4, height: 4 },
  options: (): string[] => ['-level', '3', '-g', '1'],
}

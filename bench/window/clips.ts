import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import type { Project } from '../../src/contract/project'
import { ensureSample } from '../../src/engine/sample/ensure-sample'
import { ffmpeg } from '../../tests/window/support/pictures'

export const sampleClip = (): Promise<string> => ensureSample()

/** The sample's source camera at twice its size and three times its length: picture and depth in H.264, a key frame a second. */
export async function fullHdClip(): Promise<string> {
  const sample = await ensureSample()
  const folder = join(dirname(sample), 'bench-1080p')
  const path = join(folder, 'clip.stereoloom')
  if (existsSync(path)) return path
  mkdirSync(folder, { recursive: true })
  const enlarge = (from: string, to: string, flags: string): unknown =>
    ffmpeg(
      ...['-y', '-stream_loop', '2', '-i', join(dirname(sample), from), '-vf', `scale=1920:1080:flags=${flags}`],
      ...['-c:v', 'libx264', '-preset', 'veryfast', '-crf', '18', '-g', '24', '-pix_fmt', 'yuv420p', join(folder, to)],
    )
  enlarge('centre.mp4', 'picture.mp4', 'lanczos')
  enlarge('centre-depth.mkv', 'depth.mp4', 'neighbor')
  const project: Project = {
    ...JSON.parse(readFileSync(sample, 'utf8')),
    cameras: [
      {
        name: 'left',
        picture: { path: 'picture.mp4' },
        depth: { track: { path: 'depth.mp4' }, encoding: { kind: 'relative', invert: false } },
      },
    ],
    view: { from: ['left'], to: { kind: 'other-eye' }, strength: null, convergence: null },
  }
  writeFileSync(path, JSON.stringify(project))
  return path
}

// Tiny MSR and VSRS data sets, laid out as their owners do, that show one plane whose every pixel is known.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import sharp from 'sharp'
import { onTestFinished } from 'vitest'

export const WIDTH = 64
export const HEIGHT = 48

/** Removed when the running test ends. */
export function testFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'stereoloom-input-'))
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }))
  return folder
}

export function put(path: string, contents: string | Uint8Array = ''): string {
  mkdirSync(dirname(path), { recursive: true })
  writeFileSync(path, contents)
  return path
}

/** An 8-bit picture; `pixel` gives a grey level or red, green and blue. */
export async function putPicture(
  path: string,
  pixel: (x: number, y: number) => number | number[],
  [width, height] = [WIDTH, HEIGHT],
): Promise<string> {
  const values = Array.from({ length: width * height }, (_, at) => pixel(at % width, Math.floor(at / width)))
  const channels = Array.isArray(values[0]) ? 3 : 1
  const image = sharp(Uint8Array.from(values.flat()), { raw: { width, height, channels } })
  await image.toColourspace(channels === 1 ? 'b-w' : 'srgb').toFile(put(path))
  return path
}

const [COS, SIN] = [Math.cos(0.05), Math.sin(0.05)]

/** In MSR's own terms: rows count from the bottom. The third has no pictures. */
export const MSR_CAMERAS = [
  { k: [90, 0.5, 30, 0, 92, 20, 0, 0, 1], pose: [COS, 0, SIN, 1, 0, 1, 0, 0.5, -SIN, 0, COS, 2] },
  { k: [95, -0.25, 33, 0, 94, 27, 0, 0, 1], pose: [1, 0, 0, -6, 0, COS, -SIN, -1, 0, SIN, COS, -1] },
  { k: [90, 0, 32, 0, 90, 24, 0, 0, 1], pose: [1, 0, 0, -12, 0, 1, 0, 0, 0, 0, 1, 0] },
]

function rows(values: number[], length: number): string {
  return values.map((value, at) => value.toFixed(8) + ((at + 1) % length ? '\t' : '\n')).join('')
}

/** cam0 has three frames and cam1 two. */
export async function writeMsr(folder: string, sequence = 'ballet'): Promise<string> {
  const text = MSR_CAMERAS.map(({ k, pose }, index) => `${index}\n${rows(k, 3)}0.0\t0.0\n${rows(pose, 4)}`).join('\n')
  put(join(folder, `calibParams-${sequence}.txt`), text)
  for (const [camera, frames] of [3, 2].entries()) {
    for (let frame = 0; frame < frames; frame++) {
      const path = (kind: string, type: string) =>
        join(folder, `cam${camera}`, `${kind}-cam${camera}-f00${frame}.${type}`)
      await putPicture(path('color', 'jpg'), () => [100 * camera + 10 * frame, 50, 50])
      await putPicture(path('depth', 'png'), () => 102)
    }
  }
  return folder
}

export const VSRS_CAMERAS = [0, 2, 4]
  .map(
    (x, index) =>
      `param_cam${index}\n100.5 0.0 ${32 + index}\n0.0 100.5 24\n0 0 1\n0.0\n0.0\n1 0 0 ${x}\n0 1 0 0\n0 0 1 0\n`,
  )
  .join('\n')

export const VSRS_CONFIG = String.raw`#==== Input Parameters ====
DepthType                 0       # 0...Depth from camera
SourceWidth               ${WIDTH}
SourceHeight              ${HEIGHT}
StartFrame                1
TotalNumberOfFrames       300
LeftNearestDepthValue     40.2
LeftFarthestDepthValue    201
RightNearestDepthValue    50.25
RightFarthestDepthValue   201
CameraParameterFile       ..\data\gone\config\cameras.cfg
LeftCameraName            param_cam0
VirtualCameraName         param_cam1
RightCameraName           param_cam2
LeftViewImageName         ..\data\gone\left view.yuv   # Name of left input video
RightViewImageName        D:\data\gone\RIGHT.YUV
LeftDepthMapName          ./data/gone/left-depth.yuv
RightDepthMapName         right-depth.yuv
`

/** Each file has four frames. Depth is 5 x the frame's number in the file, which is below video's black. */
export function writeVsrs(
  folder: string,
  config: string | Uint8Array = VSRS_CONFIG,
  cameras: string | Uint8Array = VSRS_CAMERAS,
): string {
  const video = (luma: (frame: number) => number) =>
    Buffer.concat(
      [0, 1, 2, 3].map((frame) => Buffer.alloc(WIDTH * HEIGHT * 1.5, 128).fill(luma(frame), 0, WIDTH * HEIGHT)),
    )
  for (const side of ['left', 'right'])
    put(
      join(folder, `${side}-depth.yuv`),
      video((frame) => 5 * frame),
    )
  put(
    join(folder, 'left view.yuv'),
    video(() => 100),
  )
  put(
    join(folder, 'right.yuv'),
    video(() => 200),
  )
  put(join(folder, 'cameras.cfg'), cameras)
  return put(join(folder, 'scene.cfg'), config)
}

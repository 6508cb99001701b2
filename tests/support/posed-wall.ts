// A painted, slanted wall seen by cameras in any convention, written as each format's owners lay their files out.
import { join } from 'node:path'
import { put, putPicture } from './data-sets'

type Vector = number[]

export const SIZE = [96, 64]
const dot = (a: Vector, b: Vector) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
const turn = (v: Vector, [i, j]: number[], degrees: number) => {
  const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)]
  return v.with(i, cos * v[i] - sin * v[j]).with(j, sin * v[i] + cos * v[j])
}

/** Where a ray meets the wall `normal` . p = 3: its brightness there, and how many rays away it is. */
function hit(normal: Vector, origin: Vector, ray: Vector) {
  const steps = (3 - dot(normal, origin)) / dot(normal, ray)
  if (!(steps > 0)) return { grey: 128, steps: Infinity }
  const [a, b, c] = origin.map((value, axis) => value + steps * ray[axis])
  return { grey: Math.round(128 + 45 * Math.sin(5 * (a + b)) + 45 * Math.sin(4 * (c - a) + 3 * b)), steps }
}

function rawYuv([width, height]: number[], luma: (x: number, y: number) => number, neutral: number) {
  const samples = new Uint16Array(width * height * 1.5).fill(neutral)
  for (let at = 0; at < width * height; at++) samples[at] = Math.round(luma(at % width, Math.floor(at / width)))
  return Buffer.from(samples.buffer)
}

export function writeMiv(folder: string, projection: 'Perspective' | 'Equirectangular') {
  const isFlat = projection === 'Perspective'
  const size = isFlat ? SIZE : [256, 128]
  const cameras = [
    { Name: 'viewport', Position: [0, 0, 0], Rotation: [0, 0, 0] },
    { Name: 'v1', Position: [0.1, 0.2, 0], Rotation: [4, -3, 2] },
    { Name: 'v10', Position: [0.1, 0.2, 0.2], Rotation: [0, 0, 0] },
    { Name: 'v2', Position: [0.15, -0.15, 0.05], Rotation: [7, 1, -2] },
  ].map((pose) => ({
    ...pose,
    Projection: projection,
    Resolution: size,
    ...(isFlat ? { Focal: [90, 92], Principle_point: [50, 30] } : { Hor_range: [-180, 180], Ver_range: [-90, 90] }),
    Depth_range: [1.5, isFlat ? 8 : 'inf'],
    BitDepthColor: 10,
    BitDepthDepth: 16,
    HasInvalidDepth: true,
    DepthColorSpace: 'YUV420',
  }))
  for (const {
    Name,
    Position,
    Rotation: [yaw, pitch, roll],
  } of cameras.slice(1)) {
    const seen = (x: number, y: number) => {
      const [longitude, latitude] = [(0.5 - (x + 0.5) / size[0]) * 2 * Math.PI, (0.5 - (y + 0.5) / size[1]) * Math.PI]
      const ray = isFlat
        ? [1, (50 - x - 0.5) / 90, (30 - y - 0.5) / 92]
        : [Math.cos(longitude) * Math.cos(latitude), Math.sin(longitude) * Math.cos(latitude), Math.sin(latitude)]
      return hit([1, 0.2, 0.1], Position, turn(turn(turn(ray, [1, 2], roll), [2, 0], pitch), [0, 1], yaw))
    }
    const atFar = isFlat ? 1 / 8 : 0
    const name = (use: string, bits: number) => join(folder, `${Name}_${use}_${size.join('x')}_yuv420p${bits}le.yuv`)
    put(
      name('texture', 10),
      rawYuv(size, (x, y) => 64 + (876 * seen(x, y).grey) / 255, 512),
    )
    // One column is invalid.
    const depth = (x: number, y: number) =>
      x === 40 ? 0 : (65535 * (1 / seen(x, y).steps - atFar)) / (1 / 1.5 - atFar)
    put(name('depth', 16), rawYuv(size, depth, 32768))
  }
  return put(join(folder, 'Wall.json'), JSON.stringify({ Content_name: 'Wall', Fps: 30, cameras }, null, 2))
}

export async function writeColmap(folder: string) {
  const poses = [
    { name: 'first shot.png', yaw: 4, centre: [-0.2, 0, 0.1] },
    { name: 'second.png', yaw: -3, centre: [0.15, 0.03, 0] },
  ]
  const lines = ['# Image list with two lines of data per image:']
  for (const [index, { name, yaw, centre }] of poses.entries()) {
    const seen = (x: number, y: number) =>
      hit([0.2, 0.1, 1], centre, turn([(x + 0.5 - 50) / 90, (y + 0.5 - 30) / 92, 1], [2, 0], -yaw))
    await putPicture(join(folder, 'images', name), (x, y) => seen(x, y).grey, [SIZE[0], SIZE[1]])
    const depth = new Float32Array(SIZE[0] * SIZE[1]).map((_, at) => seen(at % SIZE[0], Math.floor(at / SIZE[0])).steps)
    const bytes = Buffer.concat([Buffer.from(`${SIZE.join('&')}&1&`), Buffer.from(depth.buffer)])
    put(join(folder, 'stereo/depth_maps', `${name}.geometric.bin`), bytes)
    const half = (yaw * Math.PI) / 360
    const pose = [Math.cos(half), 0, Math.sin(half), 0, ...turn(centre, [2, 0], yaw).map((value) => -value)]
    lines.push(
      `${index + 1} ${pose.map((value) => value.toFixed(8)).join(' ')} 7 ${name}`,
      index ? '' : '1.5 2.5 -1 3.5 4.5 12',
    )
  }
  put(join(folder, 'sparse/0/cameras.txt'), `# Camera list\n7 PINHOLE ${SIZE.join(' ')} 90.0 92.0 50.0 30.0\n`)
  put(join(folder, 'sparse/0/images.txt'), `${lines.join('\n')}\n`)
  return folder
}

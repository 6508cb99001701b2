// Light that does not depend on the viewer: a sun with a shadow map, and sky light stored at the vertices.
import { transformPoint, type Matrix4 } from '../../base/geometry/matrix4'
import { scoped } from '../../base/runtime/heap'
import { VertexField, type Mesh, type Model, type Vertex } from './mesh'
import { drawNearness, inHeap, project } from './raster'
import { frameOf } from './rig'
import { axesAround, dot, move, scale, unit, type Colour, type Vector } from './vector'

const TO_SUN = unit([0.66, 0.6, -0.5])
const SUN: Colour = [1.3, 1.08, 0.8]
const SKY: Colour = [0.27, 0.35, 0.5]
/** From the sunlit floor and walls. */
const BOUNCE: Colour = [0.28, 0.205, 0.14]

/** Shadow maps cover this many metres round the courtyard's middle. */
const SHADOWED_SPAN = 20
const MIDDLE: Vector = [0, 1.5, 9.5]
const SKY_DIRECTIONS = 40
const SKY_MAP = { width: 320, height: 320 }

/** Takes a point to a map's texel and its height towards the light, in metres. */
function mapFromWorld(toLight: Vector, mapSize: number): Matrix4 {
  const [across, down] = axesAround(toLight)
  const corner = move(move(MIDDLE, across, -SHADOWED_SPAN / 2), down, -SHADOWED_SPAN / 2)
  return frameOf(corner, scale(across, mapSize / SHADOWED_SPAN), scale(down, mapSize / SHADOWED_SPAN), toLight)
}

/** The shadow map of a mesh, in the caller's scope. */
export function castShadows(mesh: Mesh, size: number, behind?: Float32Array): Float32Array {
  const caster = inHeap(mesh)
  return drawNearness(caster, project(caster, mapFromWorld(TO_SUN, size)), { width: size, height: size }, { behind })
}

function pack(model: Model, lightOf: (vertex: Vertex, index: number) => readonly [Colour, number, Vector]): Mesh {
  const vertices = new Float32Array(model.vertices.length * VertexField.Floats)
  model.vertices.forEach((vertex: Vertex, index: number): void => {
    const { position, material, u, v, shade = 1 } = vertex
    const [ambient, sun, shadowPoint] = lightOf(vertex, index)
    const at = index * VertexField.Floats
    for (let axis = 0; axis < 3; axis++) {
      vertices[at + VertexField.Position + axis] = position[axis]
      vertices[at + VertexField.Ambient + axis] = material.tint[axis] * shade * ambient[axis]
      vertices[at + VertexField.Sunlight + axis] = material.tint[axis] * shade * sun * SUN[axis]
      vertices[at + VertexField.ShadowPoint + axis] = shadowPoint[axis]
    }
    vertices[at + VertexField.TexturePoint] = u / (material.repeat ?? 1)
    vertices[at + VertexField.TexturePoint + 1] = v / (material.repeat ?? 1)
  })
  return { vertices, triangles: Int32Array.from(model.triangles) }
}

/** Its own colours, whatever the light. */
export function glowing(model: Model): Mesh {
  return pack(model, (): [Colour, number, Vector] => [[1, 1, 1], 0, [-1, -1, 0]])
}

/** The share of the sky's light that reaches each vertex, from shadow maps cast from all over the sky. */
export function skyShares(model: Model): Float32Array {
  const shares = new Float32Array(model.vertices.length)
  const { width, height } = SKY_MAP
  const clearance = (1.2 * SHADOWED_SPAN) / width
  scoped((): void => {
    const caster = inHeap(glowing(model))
    const probes = inHeap(caster)
    const normals = new Float32Array(shares.length * 3)
    model.vertices.forEach(({ position, normal }: Vertex, index: number): void => {
      probes.vertices.set(move(position, normal, clearance), index * VertexField.Floats)
      normals.set(normal, index * 3)
    })
    for (let index = 0; index < SKY_DIRECTIONS; index++) {
      const [rise, angle] = [(index + 0.5) / SKY_DIRECTIONS, index * Math.PI * (3 - Math.sqrt(5))]
      const [x, z] = [Math.sqrt(1 - rise * rise) * Math.cos(angle), Math.sqrt(1 - rise * rise) * Math.sin(angle)]
      const matrix = mapFromWorld([x, rise, z], width)
      scoped((): void => {
        const map = drawNearness(caster, project(caster, matrix), SKY_MAP)
        const points = project(probes, matrix)
        for (let vertex = 0; vertex < shares.length; vertex++) {
          const facing = normals[3 * vertex] * x + normals[3 * vertex + 1] * rise + normals[3 * vertex + 2] * z
          if (facing <= 0) continue
          const column = Math.round(points[4 * vertex])
          const row = Math.round(points[4 * vertex + 1])
          const onMap = column >= 0 && column < width && row >= 0 && row < height
          if (!onMap || map[row * width + column] <= points[4 * vertex + 2])
            shares[vertex] += (2 * facing) / SKY_DIRECTIONS
        }
      })
    }
  })
  return shares
}

/** Without `shares`, the model stands under an open sky. */
export function lit(model: Model, shadowSize: number, shares?: Float32Array): Mesh {
  const matrix = mapFromWorld(TO_SUN, shadowSize)
  // Lifted off its surface by the filter's reach, a point does not shadow itself.
  const clearance = (2.2 * SHADOWED_SPAN) / shadowSize
  return pack(model, ({ position, normal }: Vertex, index: number): [Colour, number, Vector] => {
    const open = (1 + normal[1]) / 2
    const sky = shares?.[index] ?? 0.85 * open
    const bounce = (1.35 - open) * (0.55 + (0.45 * (sky + 0.1)) / (open + 0.1))
    const shadowPoint = transformPoint(matrix, ...move(position, normal, clearance))
    return [move(scale(SKY, sky), BOUNCE, bounce), Math.max(dot(normal, TO_SUN), 0), shadowPoint]
  })
}

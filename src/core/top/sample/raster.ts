// Thin callers of the rasteriser. What they allocate belongs to the caller's scope.
import type { Matrix4 } from '../../base/geometry/matrix4'
import { kernelMatrix } from '../../base/geometry/projection'
import type { Size } from '../../base/picture/plane'
import { allocate, allocateFilled, allocateFrom } from '../../base/runtime/heap'
import { kernels } from '../../base/runtime/kernels'
import { VertexField, type Mesh } from './mesh'

/** A copy of both meshes as one. The second's triangles are renumbered, so let it be the smaller. */
export function inHeap(mesh: Mesh, extra: Mesh = { vertices: new Float32Array(), triangles: new Int32Array() }): Mesh {
  const vertices = allocate(Float32Array, mesh.vertices.length + extra.vertices.length)
  const triangles = allocate(Int32Array, mesh.triangles.length + extra.triangles.length)
  const first = mesh.vertices.length / VertexField.Floats
  vertices.set(mesh.vertices)
  vertices.set(extra.vertices, mesh.vertices.length)
  triangles.set(mesh.triangles)
  triangles.set(
    extra.triangles.map((value: number, at: number): number => (at % 4 === 3 ? value : value + first)),
    mesh.triangles.length,
  )
  return { vertices, triangles }
}

/** (x, y, nearness, w) for each vertex of a mesh in the heap. */
export function project({ vertices }: Mesh, matrix: Matrix4): Float32Array {
  const count = vertices.length / VertexField.Floats
  const projected = allocate(Float32Array, count * 4)
  kernels.sampleProject({ vertices, count, matrix: kernelMatrix(matrix), projected })
  return projected
}

/** The nearness at each pixel's centre, drawn over a copy of `behind` if that is given. */
export function drawNearness(
  { triangles }: Mesh,
  projected: Float32Array,
  { width, height }: Size,
  { behind, frontsOnly = false }: { behind?: Float32Array; frontsOnly?: boolean } = {},
): Float32Array {
  const nearness = behind
    ? allocateFrom(Float32Array, behind)
    : allocateFilled(Float32Array, width * height + 3, -Infinity)
  kernels.sampleRasterise({ projected, triangles, count: triangles.length / 4, width, height, nearness, frontsOnly })
  return nearness
}

/** The address of the triangle at each of four samples a pixel. */
export function drawOwners({ triangles }: Mesh, projected: Float32Array, { width, height }: Size): Uint32Array {
  const nearness = allocateFilled(Float32Array, width * height * 4)
  const owners = allocateFilled(Uint32Array, width * height * 4)
  const count = triangles.length / 4
  kernels.sampleRasterise({ projected, triangles, count, width, height, nearness, owners, frontsOnly: true })
  return owners
}

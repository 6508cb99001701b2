// The layout of `Mesh` in src/core/top/sample/mesh.ts.
export const VERTEX_BYTES: usize = 80
export const AMBIENT: usize = 16
export const SUNLIGHT: usize = 32
export const SHADOW_POINT: usize = 48
export const TEXTURE_POINT: usize = 64

@inline
export function cornerOf(projected: usize, triangle: usize, corner: usize): v128 {
  return v128.load(projected + (<usize>load<u32>(triangle + (corner << 2)) << 4))
}

@inline
export function vertexOf(vertices: usize, triangle: usize, corner: usize): usize {
  return vertices + <usize>load<u32>(triangle + (corner << 2)) * VERTEX_BYTES
}

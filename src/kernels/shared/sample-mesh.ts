/** The floats of a lit vertex. */
export const enum VertexField {
  Position = 0,
  Ambient = 4,
  Sunlight = 8,
  ShadowPoint = 12,
  TexturePoint = 16,
  Floats = 20,
}

@inline
export function cornerOf(projected: usize, triangle: usize, corner: usize): v128 {
  return v128.load(projected + (<usize>load<u32>(triangle + (corner << 2)) << 4))
}

@inline
export function vertexOf(vertices: usize, triangle: usize, corner: usize): usize {
  return vertices + <usize>load<u32>(triangle + (corner << 2)) * (4 * VertexField.Floats)
}

import { TEXTURE_NAMES, type TextureName } from './textures'
import { cross, towards, unit, type Colour, type Vector } from './vector'

export interface Material {
  /** Multiplies the texture. */
  readonly tint: Colour
  readonly texture?: TextureName
  /** Metres to one repeat of the texture. Default 1. */
  readonly repeat?: number
}

export interface SurfacePoint {
  readonly position: Vector
  /** Where in the texture, in metres. */
  readonly u: number
  readonly v: number
  /** Multiplies the material's tint. */
  readonly shade?: number
}

export interface Vertex extends SurfacePoint {
  readonly normal: Vector
  readonly material: Material
}

/** Lit geometry as the kernels read it. */
export interface Mesh {
  /** `VertexField.Floats` values each. */
  readonly vertices: Float32Array
  /** Three vertices and a texture (-1 for none) each. */
  readonly triangles: Int32Array
}

export { VertexField } from '../../../kernels/generated/constants'

/** Geometry while it is being modelled. */
export class Model {
  readonly vertices: Vertex[] = []
  readonly triangles: number[] = []

  /** A smooth sheet over [0, 1] x [0, 1]. It faces whoever sees s run to the right and t upwards. */
  sheet(columns: number, rows: number, material: Material, at: (s: number, t: number) => SurfacePoint): void {
    const points: SurfacePoint[] = []
    for (let row = 0; row <= rows; row++) {
      for (let column = 0; column <= columns; column++) points.push(at(column / columns, row / rows))
    }
    const first = this.vertices.length
    const stride = columns + 1
    const texture = material.texture ? TEXTURE_NAMES.indexOf(material.texture) : -1
    points.forEach(({ position, u, v, shade }: SurfacePoint, index: number): void => {
      const [column, row] = [index % stride, Math.floor(index / stride)]
      const across = towards(
        points[column > 0 ? index - 1 : index].position,
        points[column < columns ? index + 1 : index].position,
      )
      const up = towards(
        points[row > 0 ? index - stride : index].position,
        points[row < rows ? index + stride : index].position,
      )
      this.vertices.push({ position, u, v, shade, material, normal: unit(cross(up, across)) })
      if (column === columns || row === rows) return
      const corner = first + index
      this.triangles.push(corner, corner + 1, corner + stride, texture)
      this.triangles.push(corner + 1, corner + stride + 1, corner + stride, texture)
    })
  }

  /** An untextured quadrilateral that faces `normal`, from where its corners run anticlockwise. */
  facet(corners: readonly [Vector, Vector, Vector, Vector], normal: Vector, tint: Colour): void {
    const first = this.vertices.length
    for (const position of corners) this.vertices.push({ position, u: 0, v: 0, shade: 1, material: { tint }, normal })
    this.triangles.push(first, first + 1, first + 2, -1, first, first + 2, first + 3, -1)
  }
}

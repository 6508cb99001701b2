import type { Box, Cell, Placement, Surface } from './cell'
import { fragmentShader, VERTEX_SHADER } from './shaders'

const SURROUND = 0.067

type Pixels = ImageBitmap | Uint8Array

interface Texture {
  readonly handle: WebGLTexture
  hasMipmaps: boolean
}

export interface Drawing {
  readonly cells: readonly Cell[]
  readonly placements: readonly Placement[]
  /** The screen row of the canvas's first row, so that interlacing stays with the display's lines. */
  readonly screenTop: number
}

function intersect(a: Box, b: Box): Box {
  const [left, top] = [Math.max(a.left, b.left), Math.max(a.top, b.top)]
  const [right, bottom] = [Math.min(a.left + a.width, b.left + b.width), Math.min(a.top + a.height, b.top + b.height)]
  return { left, top, width: right - left, height: bottom - top }
}

/** Draws cells with WebGL. It keeps only what the last drawing used, so after a lost context a new one just draws again. */
export class PictureRenderer {
  private readonly programs = new Map<string, WebGLProgram>()
  private readonly textures = new Map<Pixels, Texture>()
  private readonly spare: WebGLTexture[] = []

  constructor(private readonly gl: WebGL2RenderingContext) {}

  draw({ cells, placements, screenTop }: Drawing): void {
    const { gl } = this
    this.recycle(cells)
    gl.clearColor(SURROUND, SURROUND, SURROUND, 1)
    gl.clear(gl.COLOR_BUFFER_BIT)
    cells.forEach((cell: Cell, index: number): void => this.drawCell(cell, placements[index], screenTop))
  }

  private drawCell({ a, b, blend, amount = 1 }: Cell, { cell, picture }: Placement, screenTop: number): void {
    const { gl } = this
    const { left, top, width, height } = intersect(cell, picture)
    if (width <= 0 || height <= 0) return
    const program = this.program(fragmentShader(a, b, blend))
    const uniform = (name: string): WebGLUniformLocation | null => gl.getUniformLocation(program, name)
    gl.useProgram(program)
    gl.viewport(left, gl.drawingBufferHeight - top - height, width, height)
    const [x, y] = [(left - picture.left) / picture.width, (top - picture.top) / picture.height]
    gl.uniform4f(uniform('visible'), x, y, x + width / picture.width, y + height / picture.height)
    gl.uniform2f(uniform('line'), devicePixelRatio / picture.width, devicePixelRatio / picture.height)
    gl.uniform1f(uniform('amount'), blend === 'wipe' ? cell.left + amount * cell.width : amount)
    gl.uniform1f(uniform('topRow'), gl.drawingBufferHeight + screenTop)
    let unit = 0
    for (const [name, surface] of Object.entries({ a, b })) {
      if (!surface) continue
      const inputs = { Picture: surface.picture, Mask: surface.mask, Palette: surface.tint?.palette }
      for (const [role, pixels] of Object.entries(inputs)) {
        if (!pixels) continue
        gl.activeTexture(gl.TEXTURE0 + unit)
        gl.uniform1i(uniform(name + role), unit++)
        this.filter(this.bind(pixels), role === 'Picture' ? picture.height / surface.picture.height : 1)
      }
    }
    gl.drawArrays(gl.TRIANGLE_STRIP, 0, 4)
  }

  /** At actual size and when enlarged, pixels stay squares, because the user is there to inspect them. */
  private filter(texture: Texture, magnification: number): void {
    const { gl } = this
    const smooth = magnification === 1 || magnification >= 2 ? gl.NEAREST : gl.LINEAR
    const needsMipmaps = magnification < 0.55
    if (needsMipmaps && !texture.hasMipmaps) gl.generateMipmap(gl.TEXTURE_2D)
    texture.hasMipmaps ||= needsMipmaps
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, needsMipmaps ? gl.LINEAR_MIPMAP_LINEAR : smooth)
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, smooth)
  }

  private bind(pixels: Pixels): Texture {
    const { gl } = this
    const known = this.textures.get(pixels)
    const texture = known ?? { handle: this.spare.pop() ?? gl.createTexture(), hasMipmaps: false }
    gl.bindTexture(gl.TEXTURE_2D, texture.handle)
    if (known) return known
    if (pixels instanceof Uint8Array)
      gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, 256, 1, 0, gl.RGBA, gl.UNSIGNED_BYTE, pixels)
    else gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, gl.RGBA, gl.UNSIGNED_BYTE, pixels)
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_S, gl.CLAMP_TO_EDGE)
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_T, gl.CLAMP_TO_EDGE)
    this.textures.set(pixels, texture)
    return texture
  }

  private recycle(cells: readonly Cell[]): void {
    const surfaces = cells.flatMap(({ a, b }: Cell): Surface[] => (b ? [a, b] : [a]))
    const used = surfaces.flatMap(({ picture, mask, tint }: Surface): unknown[] => [picture, mask, tint?.palette])
    for (const [pixels, { handle }] of this.textures) {
      if (used.includes(pixels)) continue
      this.textures.delete(pixels)
      this.spare.push(handle)
    }
  }

  private program(fragmentSource: string): WebGLProgram {
    const { gl } = this
    const known = this.programs.get(fragmentSource)
    if (known) return known
    const program = gl.createProgram()
    for (const [type, source] of [
      [gl.VERTEX_SHADER, VERTEX_SHADER],
      [gl.FRAGMENT_SHADER, fragmentSource],
    ] as const) {
      const shader = gl.createShader(type)!
      gl.shaderSource(shader, source)
      gl.compileShader(shader)
      gl.attachShader(program, shader)
    }
    gl.linkProgram(program)
    if (!gl.getProgramParameter(program, gl.LINK_STATUS) && !gl.isContextLost()) {
      throw new Error(`The viewer's shader does not compile: ${gl.getProgramInfoLog(program)}`)
    }
    this.programs.set(fragmentSource, program)
    return program
  }
}

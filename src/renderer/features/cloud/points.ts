import { BufferAttribute, BufferGeometry, Color, Points, ShaderMaterial } from 'three'
import type { Cloud } from '../../../contract/ipc/requests/cloud'
import { PixelState } from '../../../core/base/picture/view'
import { COLOURS } from './colours'

/** Points overlap a little, so that a surface that faces the camera looks closed. */
const OVERLAP = 1.5
/** The other points step back, so that the marks stand out in a scene of any colour. */
const DIMMED = 0.7

const VERTEX_SHADER = `
attribute vec4 pixel;
uniform float size, highlight;
uniform vec3 seen, invented;
varying vec3 colour;
void main() {
  float state = floor(pixel.a * 255.0 + 0.5);
  vec3 mark = state == ${PixelState.Seen}.0 ? seen : invented;
  colour = mix(pixel.rgb, state == ${PixelState.Warped}.0 ? pixel.rgb * ${DIMMED} : mark, highlight);
  gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.0);
  gl_PointSize = clamp(size * abs(position.z) / gl_Position.w, 1.0, 24.0);
}`

// The colours are gamma-coded already, and go to the screen as they are.
const FRAGMENT_SHADER = 'varying vec3 colour; void main() { gl_FragColor = vec4(colour, 1.0); }'

const coded = (colour: string): { value: Color } => ({ value: new Color(colour).convertLinearToSRGB() })

/** Each point is as large as its pixel's footprint in the scene. */
export class CloudPoints extends Points<BufferGeometry, ShaderMaterial> {
  private spacing = 0

  constructor() {
    const uniforms = {
      size: { value: 1 },
      highlight: { value: 0 },
      seen: coded(COLOURS.seen),
      invented: coded(COLOURS.invented),
    }
    super(
      new BufferGeometry(),
      new ShaderMaterial({ uniforms, vertexShader: VERTEX_SHADER, fragmentShader: FRAGMENT_SHADER }),
    )
    this.frustumCulled = false
  }

  setCloud({ positions, colours, spacing }: Cloud): void {
    this.geometry.dispose()
    this.geometry = new BufferGeometry()
      .setAttribute('position', new BufferAttribute(positions, 3))
      .setAttribute('pixel', new BufferAttribute(colours, 4, true))
    this.spacing = spacing
  }

  /** `focalLength` is the viewing camera's, in screen pixels. */
  setLook(focalLength: number, highlightsFilled: boolean): void {
    this.material.uniforms.size.value = OVERLAP * this.spacing * focalLength
    this.material.uniforms.highlight.value = highlightsFilled ? 1 : 0
  }
}

import type { Blend, Surface } from './cell'

export const VERTEX_SHADER = `#version 300 es
uniform vec4 visible;
out vec2 place;
void main() {
  vec2 corner = vec2(gl_VertexID & 1, gl_VertexID >> 1);
  place = mix(visible.xy, visible.zw, corner);
  gl_Position = vec4(corner.x * 2.0 - 1.0, 1.0 - corner.y * 2.0, 0.0, 1.0);
}`

const BLENDS: Record<Blend, string> = {
  // Dubois's red/cyan matrices, in linear light. A vector on the left multiplies by rows.
  anaglyph: `encoded(
    linear(a()) * mat3(.437, .449, .164, -.062, -.062, -.024, -.048, -.050, -.017) +
    linear(b()) * mat3(-.011, -.032, -.007, .377, .761, .009, -.026, -.093, 1.234))`,
  interlaced: 'mix(a(), b(), mod(floor(topRow - gl_FragCoord.y), 2.0))',
  difference: 'abs(a() - b()) * amount',
  wipe: 'mix(a(), b(), step(amount, gl_FragCoord.x))',
}

function surfaceCode(name: string, { mask, tint }: Surface): string {
  const code = (offset: string): string => `textureLod(${name}Mask, place + ${offset}, 0.0).r`
  const colourOf = (index: string): string => `texelFetch(${name}Palette, ivec2(${index}, 0), 0)`
  const around = ['vec2(line.x, 0)', 'vec2(-line.x, 0)', 'vec2(0, line.y)', 'vec2(0, -line.y)'].map(code).join(' + ')
  const overlay =
    tint?.style === 'outline'
      ? `${colourOf('1')} * float(${code('vec2(0)')} == 0.0 && ${around} > 0.0)`
      : colourOf(`${code('vec2(0)')} * 255.0 + 0.5`)
  return `
uniform sampler2D ${name}Picture, ${name}Mask, ${name}Palette;
vec3 ${name}() {
  vec3 colour = texture(${name}Picture, place, -0.5).rgb;
  ${mask && tint?.style === 'over-grey' ? 'colour = vec3(dot(colour, vec3(0.14, 0.46, 0.05)));' : ''}
  ${mask && tint ? `vec4 over = ${overlay}; colour = mix(colour, over.rgb, over.a);` : ''}
  return colour;
}`
}

/** Each combination is a program of its own: software rendering pays for every branch at every pixel. */
export function fragmentShader(a: Surface, b: Surface | undefined, blend: Blend | undefined): string {
  return `#version 300 es
precision highp float;
in vec2 place;
out vec4 result;
uniform vec2 line;
uniform float amount, topRow;
vec3 linear(vec3 c) { return mix(c / 12.92, pow((c + 0.055) / 1.055, vec3(2.4)), step(0.04045, c)); }
vec3 encoded(vec3 c) {
  c = clamp(c, 0.0, 1.0);
  return mix(c * 12.92, 1.055 * pow(c, vec3(1.0 / 2.4)) - 0.055, step(0.0031308, c));
}
${surfaceCode('a', a)}
${b ? surfaceCode('b', b) : ''}
void main() { result = vec4(${b && blend ? BLENDS[blend] : 'a()'}, 1.0); }`
}

// Small ONNX files with the inputs and outputs of the real models, whose results are known. The numbers are onnx.proto's fields.
const varint = (value: number): number[] => (value < 128 ? [value] : [(value & 127) | 128, ...varint(value >>> 7)])

function field(number: number, value: number | string | Buffer | Buffer[]): Buffer {
  if (typeof value === 'number') return Buffer.from([...varint(number << 3), ...varint(value)])
  const bytes = Array.isArray(value) ? Buffer.concat(value) : Buffer.from(value as string)
  return Buffer.concat([Buffer.from([...varint((number << 3) | 2), ...varint(bytes.length)]), bytes])
}

const [FLOAT, UINT8, BOOL] = [1, 2, 9]
type Shape = (number | string)[]

function value(number: 11 | 12, name: string, type: number, shape: Shape) {
  const sides = shape.map((side) => field(1, field(typeof side === 'number' ? 1 : 2, side)))
  return field(number, [field(1, name), field(2, field(1, [field(1, type), field(2, sides)]))])
}

function node(operator: string, inputs: string[], output: string, attributes: Record<string, number | number[]> = {}) {
  const encoded = Object.entries(attributes).map(([name, given]) =>
    field(5, [
      field(1, name),
      ...(Array.isArray(given)
        ? [...given.map((each) => field(8, each)), field(20, 7)]
        : [field(3, given), field(20, 2)]),
    ]),
  )
  return field(1, [...inputs.map((input) => field(1, input)), field(2, output), field(4, operator), ...encoded])
}

function floats(name: string, shape: number[], values: number[]) {
  const bytes = Buffer.from(Float32Array.from(values).buffer)
  return field(5, [...shape.map((side) => field(1, side)), field(2, FLOAT), field(8, name), field(9, bytes)])
}

const model = (...graph: Buffer[]) =>
  Buffer.concat([field(1, 7), field(7, [...graph, field(2, 'test')]), field(8, field(2, 11))])

/** Undoes ImageNet's normalisation, and calls `gain` times the red from 0 to 1 nearness. */
export function depthAnythingGraph({ side, gain = 10 }: { side?: number; gain?: number } = {}) {
  const size = side ? [side, side] : ['height', 'width']
  return model(
    value(11, 'pixel_values', FLOAT, [side ? 1 : 'batch', 3, ...size]),
    floats('weights', [1, 3, 1, 1], [0.229 * gain, 0, 0]),
    floats('bias', [1], [0.485 * gain]),
    node('Conv', ['pixel_values', 'weights', 'bias'], 'red'),
    node('Squeeze', ['red'], 'predicted_depth', { axes: [1] }),
    value(12, 'predicted_depth', FLOAT, [1, ...size]),
  )
}

/** In colour. Its disparity is 10 times the first picture's green. */
export function hitnetGraph() {
  return model(
    value(11, 'input', FLOAT, [1, 6, 48, 64]),
    floats('weights', [1, 6, 1, 1], [0, 10, 0, 0, 0, 0]),
    node('Conv', ['input', 'weights'], 'green'),
    node('Transpose', ['green'], 'reference_output_disparity', { perm: [0, 2, 3, 1] }),
    value(12, 'reference_output_disparity', FLOAT, [1, 48, 64, 1]),
  )
}

/** Both inpainting graphs paint their holes with the picture's mean red and green, and a blue of 200. */
const paint = (image: string, scale: number) => [
  floats('keep', [1, 3, 1, 1], [scale, scale, 0]),
  floats('blue', [1, 3, 1, 1], [0, 0, 200]),
  node('GlobalAveragePool', [image], 'mean'),
  node('Mul', ['mean', 'keep'], 'kept'),
  node('Add', ['kept', 'blue'], 'paint'),
]

export function lamaGraph(side = 32) {
  return model(
    value(11, 'mask', FLOAT, ['batch', 1, side, side]),
    value(11, 'image', FLOAT, ['batch', 3, side, side]),
    ...paint('image', 255),
    floats('white', [1], [255]),
    node('Mul', ['image', 'white'], 'levels'),
    node('Cast', ['mask'], 'hole', { to: BOOL }),
    node('Where', ['hole', 'paint', 'levels'], 'output'),
    value(12, 'output', FLOAT, ['batch', 3, side, side]),
  )
}

export function miganGraph() {
  return model(
    value(11, 'image', UINT8, ['batch', 3, 'height', 'width']),
    value(11, 'mask', UINT8, ['batch', 1, 'height', 'width']),
    node('Cast', ['image'], 'levels', { to: FLOAT }),
    ...paint('levels', 1),
    node('Cast', ['mask'], 'known', { to: BOOL }),
    node('Where', ['known', 'levels', 'paint'], 'painted'),
    node('Cast', ['painted'], 'result', { to: UINT8 }),
    value(12, 'result', UINT8, ['batch', 3, 'height', 'width']),
  )
}

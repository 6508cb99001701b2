// Writes the TypeScript through which kernels are called. src/kernels/shared/pointers.ts explains the types.

const ARRAYS = {
  Bytes: 'Uint8Array',
  Shorts: 'Int16Array',
  Ushorts: 'Uint16Array',
  Ints: 'Int32Array',
  Uints: 'Uint32Array',
  Floats: 'Float32Array',
  Doubles: 'Float64Array',
  Pixels: 'Channels',
  PixelsOrWords: 'Channels | Uint32Array',
  Untyped: 'HeapArray',
}
/** With the name that `DataView` has for each. */
const NUMBERS = { i32: 'Int32', u32: 'Uint32', f32: 'Float32', f64: 'Float64' }

const isValue = ({ name }) => name in NUMBERS || name === 'bool'
const holdsPixels = ({ name, of }) => name.startsWith('Pixels') || (name === 'Sized' && holdsPixels(of))
const lines = (items, write) => items.map(write).join('\n')
const commented = ({ comment }, text) => (comment ? `${comment}\n${text}` : text)

function callerType({ name, of }, structs, where) {
  if (name in NUMBERS) return 'number'
  if (name === 'bool') return 'boolean'
  if (name === 'Optional' && of.name === 'Sized')
    throw new Error(`${where} is Sized, so it gives the width and height and cannot be Optional.`)
  if (name === 'Optional') return callerType(of, structs, where)
  if (name === 'Sized' && of.name in ARRAYS) return `Sized<${ARRAYS[of.name]}>`
  if (name === 'Table') return `Table<${ARRAYS[of.name] ?? of.name}>`
  // An address does not tell how deep its channels are.
  if (name.startsWith('Pixels')) return `Whole<${ARRAYS[name]}>`
  if (name in ARRAYS) return `Memory<${ARRAYS[name]}>`
  if (structs.some((struct) => struct.name === name)) return `Pointer<${name}>`
  throw new Error(
    `${where} has the type ${name}. Give it one from shared/pointers.ts, a number's or an exported struct's.`,
  )
}

function memberOf(member, owner, structs) {
  const type = callerType(member.type, structs, `${owner.file}: ${member.name} of ${owner.name}`)
  return commented(member, `readonly ${member.name}${member.type.name === 'Optional' ? '?' : ''}: ${type}`)
}

function valueOf({ name, type }) {
  const inner = type.of ?? type
  if (type.name === 'Sized') return `given.${name}.data.byteOffset`
  if (type.name !== 'Table' && inner.name in ARRAYS) return `addressOf(given.${name})`
  return type.name === 'Optional' ? `given.${name} ?? 0` : `given.${name}`
}

/** The expression for each parameter that follows from another. */
function derivedOf({ file, name: kernel, parameters }) {
  const derived = new Map()
  const has = (name) => parameters.some((parameter) => parameter.name === name)
  for (const { name, type } of parameters) {
    const deep = has(`${name}Deep`) ? `${name}Deep` : 'deep'
    if (holdsPixels(type) && !derived.has(deep)) derived.set(deep, `hasDeepChannels(given.${name})`)
    if (type.name !== 'Sized') continue
    const [width, height] = has(`${name}Width`) ? [`${name}Width`, `${name}Height`] : ['width', 'height']
    if (derived.has(width)) throw new Error(`${file}: two planes of ${kernel} are Sized, and both would give ${width}.`)
    derived.set(width, `given.${name}.width`).set(height, `given.${name}.height`)
  }
  return derived
}

function methodOf(kernel, structs) {
  const { name, parameters, result } = kernel
  const derived = derivedOf(kernel)
  const members = parameters.filter((one) => !derived.has(one.name)).map((one) => memberOf(one, kernel, structs))
  const values = parameters.map((one) => derived.get(one.name) ?? valueOf(one))
  const call = `(${name} ??= exportsOf().${name})(${values.join(', ')})`
  const returned =
    result.name === 'void' ? 'void' : callerType(result, structs, `${kernel.file}: the result of ${name}`)
  const body = { void: call, boolean: `return ${call} !== 0` }[returned] ?? `return ${call}`
  return commented(kernel, `${name}(given: { ${members.join('; ')} }): ${returned} {\n  ${body}\n},`)
}

function writerOf({ name, bytes, fields }) {
  const store = (field) =>
    field.type.name === 'bool'
      ? `  view.setUint8(${field.offset}, Number(given.${field.name}))`
      : `  view.set${isValue(field.type) ? NUMBERS[field.type.name] : 'Uint32'}(${field.offset}, ${valueOf(field)}, true)`
  return `${name}(given: ${name}): Pointer<${name}> {
  const view = reserve(${bytes})
${lines(fields, store)}
  return view.byteOffset as Pointer<${name}>
},`
}

export function wrappersSource({ kernels, structs }) {
  const interfaceOf = (struct) =>
    commented(
      struct,
      `export interface ${struct.name} {\n${lines(struct.fields, (one) => memberOf(one, struct, structs))}\n}`,
    )
  return `import { addressOf, hasDeepChannels } from '../host/pointer'
import type { Channels, HeapArray, Memory, Pointer, Sized, Table, Whole } from '../host/pointer'

type Export = (...values: (number | boolean)[]) => number
export type Exports = Readonly<Record<string, Export>>

${lines(structs, interfaceOf)}

export function wrapKernels(exportsOf: () => Exports) {
${lines(kernels, ({ name }) => `let ${name}: Export | undefined`)}
return {
${lines(kernels, (kernel) => methodOf(kernel, structs))}
}
}

export function structWriters(reserve: (bytes: number) => DataView) {
return {
${lines(structs, writerOf)}
}
}
`
}

/** Apart from the wrappers, so that a page can import a constant without the kernels. */
export function constantsSource({ constants, enums }) {
  const members = ({ members }) => lines(members, (one) => commented(one, `${one.name}: ${one.value},`))
  const all = [...constants, ...enums.map((one) => ({ ...one, value: `{\n${members(one)}\n} as const` }))]
  return `${lines(all, (one) => commented(one, `export const ${one.name} = ${one.value}`))}\n`
}

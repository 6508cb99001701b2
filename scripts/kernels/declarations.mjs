// What the kernels' sources export, as plain data, read from the compiler's own program.
import { CommonFlags, ElementKind } from 'assemblyscript'

/** `Optional<Table<Floats>>` is `{ name: 'Optional', of: { name: 'Table', of: { name: 'Floats' } } }`. */
const typeOf = (node) => ({
  name: node.name.identifier.text,
  of: node.typeArguments?.length ? typeOf(node.typeArguments[0]) : undefined,
})

function commentAbove({ declaration: { range } }) {
  const before = range.source.text.slice(0, range.start)
  return /(\/\*\*(?:(?!\*\/)[^])*\*\/)\s*$/.exec(before)?.[1]
}

const describe = (element) => ({
  name: element.name,
  comment: commentAbove(element),
  file: element.declaration.range.source.normalizedPath,
})

function kernelOf(element) {
  const { parameters, returnType } = element.declaration.signature
  return {
    ...describe(element),
    parameters: parameters.map(({ name, type }) => ({ name: name.text, type: typeOf(type) })),
    result: typeOf(returnType),
  }
}

function structOf(element) {
  const { members, nextMemoryOffset } = element.program.resolver.resolveClass(element, null)
  const fields = [...members.values()].filter((member) => member.isField)
  return {
    ...describe(element),
    bytes: nextMemoryOffset,
    fields: fields.map(({ name, fieldDeclaration, instance }) => ({
      name,
      comment: commentAbove({ declaration: fieldDeclaration }),
      type: typeOf(fieldDeclaration.type),
      offset: instance.memoryOffset,
    })),
  }
}

function constantOf(element) {
  const constant = { ...describe(element), value: element.declaration.initializer.range.toString() }
  if (!element.is(CommonFlags.Const) || constant.value.includes('/'))
    throw new Error(`${constant.file}: ${constant.name} must be a constant that JavaScript works out alike.`)
  return constant
}

function enumOf(element) {
  const members = element.declaration.values.map((declaration) => ({
    name: declaration.name.text,
    comment: commentAbove({ declaration }),
    value: declaration.initializer.range.toString(),
  }))
  return { ...describe(element), members }
}

/** Kernels are the functions that `entries` export. The rest may be exported by any of `sources`. */
export function declarationsOf(program, entries, sources) {
  const exported = (paths, kind) =>
    paths.flatMap((path) =>
      [...(program.filesByName.get(path.replace(/\.ts$/, '')).exports?.values() ?? [])].filter(
        (one) => one.kind === kind,
      ),
    )
  return {
    kernels: exported(entries, ElementKind.FunctionPrototype).map(kernelOf),
    structs: exported(sources, ElementKind.ClassPrototype).map(structOf),
    constants: exported(sources, ElementKind.Global).map(constantOf),
    enums: exported(sources, ElementKind.Enum).map(enumOf),
  }
}

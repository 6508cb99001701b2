import { kernelsBase64 } from '../../../kernels/generated/binary'
import { wrapKernels, type Exports } from '../../../kernels/generated/wrappers'
import { sharedMemory } from './memory'

export { pointerTo, type Pointer } from '../../../kernels/host/pointer'

let compiled: Exports | undefined

/** The first kernel to be called does this, by when a worker has joined its parent's memory. */
export function compileKernels(): Exports {
  if (!compiled) {
    const bytes = Uint8Array.from(atob(kernelsBase64), (character) => character.charCodeAt(0))
    const imports = { env: { memory: sharedMemory() } }
    compiled = new WebAssembly.Instance(new WebAssembly.Module(bytes), imports).exports as Exports
  }
  return compiled
}

/** The SIMD kernels of src/kernels, with named arguments. Their arrays and planes must come from `allocate`. */
export const kernels: ReturnType<typeof wrapKernels> = wrapKernels(compileKernels)

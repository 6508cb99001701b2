import { wrapKernels, type Exports } from '../../../kernels/generated/wrappers'
import { kernels as instance } from './memory'

export { pointerTo, type Pointer } from '../../../kernels/host/pointer'

/** The SIMD kernels of src/kernels, with named arguments. Their arrays and planes must come from `allocate`. */
export const kernels: ReturnType<typeof wrapKernels> = wrapKernels((): Exports => instance() as unknown as Exports)

import type { Layout } from './layout'
import { packedLayout } from './pack'

export const topBottom: Layout = packedLayout('tb', 'Top and bottom', 'height', false)
export const halfTopBottom: Layout = packedLayout('half-tb', 'Top and bottom, half height', 'height', true)

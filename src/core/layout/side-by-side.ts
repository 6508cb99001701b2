import type { Layout } from './layout'
import { packedLayout } from './pack'

export const sideBySide: Layout = packedLayout('sbs', 'Side by side', 'width', false)
export const halfSideBySide: Layout = packedLayout('half-sbs', 'Side by side, half width', 'width', true)

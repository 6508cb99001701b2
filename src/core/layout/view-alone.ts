import type { Picture, Size } from '../picture/plane'
import type { Eyes, Layout } from './layout'

export const viewAlone: Layout = {
  name: 'view',
  label: 'Synthesised view alone',
  size: ({ width, height }: Size): Size => ({ width, height }),
  arrange: ({ view }: Eyes): Picture => view,
}

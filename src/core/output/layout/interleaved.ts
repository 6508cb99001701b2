// For polarised screens, lenticular screens and DLP sets. The top left pixel is the left eye's.
import { bitDepthOf, createPicture, type Picture } from '../../base/picture/plane'
import { kernels } from '../../base/runtime/kernels'
import { gatherEyes, type Eyes } from './eyes'
import { eyeSize, oneFileLayout, type Arrangement, type Layout, type Packing } from './layout'

function interleaved(
  packing: Packing,
  { byColumn = false, byRow = false }: Record<string, boolean>,
): Arrangement<Eyes> {
  return {
    packing,
    isInterleaved: true,
    colour: 'any',
    size: eyeSize,
    gather: gatherEyes,
    arrange({ left, right }: Eyes): Picture {
      const both = createPicture(left, bitDepthOf(left))
      kernels.interleaveEyes({ left, right, byColumn, byRow, target: both })
      return both
    },
  }
}

export const rows: Layout = oneFileLayout(
  { name: 'rows', label: 'Interleaved rows' },
  interleaved('row_interleaved_lr', { byRow: true }),
)

export const columns: Layout = oneFileLayout(
  { name: 'columns', label: 'Interleaved columns' },
  interleaved('col_interleaved_lr', { byColumn: true }),
)

export const checkerboard: Layout = oneFileLayout(
  { name: 'checkerboard', label: 'Checkerboard' },
  interleaved('checkerboard_lr', { byColumn: true, byRow: true }),
)

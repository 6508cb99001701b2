import { Brush, Eraser, Lasso, Move, Pipette, WandSparkles } from '@lucide/vue'
import { pickDepth } from './editing/pick-depth'
import { strokeOf } from './editing/strokes'
import type { RetouchTool } from './editing/tool'

export const retouchTools: readonly RetouchTool[] = [
  {
    id: 'brush',
    label: 'Brush',
    icon: Brush,
    key: 'B',
    hint: 'Paint over the object, or over a bad fill. Alt erases.',
    trace: 'brush',
    finish: strokeOf('Brush', 'brush'),
  },
  {
    id: 'eraser',
    label: 'Eraser',
    icon: Eraser,
    key: 'E',
    hint: 'Paint to take away from the mask.',
    trace: 'brush',
    finish: strokeOf('Eraser', 'brush', true),
  },
  {
    id: 'lasso',
    label: 'Lasso',
    icon: Lasso,
    key: 'A',
    hint: 'Draw round the object. Alt takes away.',
    trace: 'outline',
    finish: strokeOf('Lasso', 'lasso'),
  },
  {
    id: 'select',
    label: 'Quick Selection',
    icon: WandSparkles,
    key: 'W',
    hint: 'Stroke inside the object to select all of it. With Alt, stroke what is not part of it.',
    trace: 'brush',
    finish: strokeOf('Quick Selection', 'select'),
  },
  {
    id: 'pick',
    label: 'Pick Depth',
    icon: Pipette,
    key: 'P',
    hint: 'Click a surface to paint with its depth.',
    finish: pickDepth,
  },
  {
    id: 'drag',
    label: 'Drag',
    icon: Move,
    key: 'G',
    hint: 'Drag to move the picture.',
  },
]

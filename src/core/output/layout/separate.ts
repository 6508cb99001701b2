import type { Picture } from '../../base/picture/plane'
import type { Gathering } from '../../graph/stage'
import { gatherEye, type Eyes } from './eyes'
import { eyeSize, type Arrangement, type Layout, type Rendition } from './layout'
import { untouched } from './view-alone'

function oneEye(eye: keyof Eyes): Arrangement<Picture> {
  return untouched((gathering: Gathering<Rendition>): Promise<Picture> => gatherEye(gathering, eye))
}

export const separate: Layout = {
  name: 'separate',
  label: 'Separate left and right files',
  size: eyeSize,
  files: [
    { suffix: 'L', arrangement: oneEye('left') },
    { suffix: 'R', arrangement: oneEye('right') },
  ],
}

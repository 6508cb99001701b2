// The time that Telea's method takes for the fill alone, on a clip's own holes.
import { join } from 'node:path'
import type { BenchClip } from './clips'
import { measure, stereoloom } from './measure'

const FRAMES = 4
const OPENCV = `
import cv2, sys, time
seconds = holes = 0
for frame in range(${FRAMES}):
    view, matte = cv2.imread(f"{sys.argv[1]}_view.{frame}.png"), cv2.imread(f"{sys.argv[1]}_matte.{frame}.png", 0)
    start = time.perf_counter()
    cv2.inpaint(view, matte, 5, cv2.INPAINT_TELEA)
    seconds += time.perf_counter() - start
    holes += (matte > 0).mean()
print(seconds / ${FRAMES}, holes / ${FRAMES})
`

/** OpenCV's where a Python has it, and otherwise our own. */
export async function teleaFill(folder: string, clip: BenchClip): Promise<{ secondsAFrame: number; label: string }> {
  const stem = join(folder, 'telea')
  const passes = [
    '--method',
    'telea',
    '--layout',
    'passes',
    '--frames',
    `0-${FRAMES - 1}`,
    '--threads',
    '1',
    '--timings',
  ]
  const { printed } = await stereoloom(['render', ...clip.inputs, ...passes, '-o', `${stem}.%d.png`])
  for (const python of ['python3', '/usr/bin/python3', 'python']) {
    const answer = await measure(python, ['-c', OPENCV, stem]).catch(() => undefined)
    if (!answer) continue
    const [secondsAFrame, holes] = answer.printed.split(/\s/).map(Number)
    return { secondsAFrame, label: `OpenCV's Telea on ${(100 * holes).toFixed(1)}% holes` }
  }
  const milliseconds = Number(/^telea\s.*\s(\S+)$/m.exec(printed)?.[1])
  return { secondsAFrame: milliseconds / 1000, label: "Stereoloom's own Telea (no Python with OpenCV was found)" }
}

// These run in the page, so that the driver's messages are not in the timings.

/** Milliseconds from typing the frame's number to the first screen refresh after the GPU has drawn it. */
export async function timeSeek(frame: number): Promise<number> {
  const stage = document.querySelector<HTMLElement>('[data-testid=stereo]')!
  const field = document.querySelector<HTMLInputElement>('input[aria-label=Frame]')!
  const start = performance.now()
  await new Promise<void>((resolve) => {
    const observer = new MutationObserver(() => {
      if (stage.dataset.frame !== String(frame)) return
      observer.disconnect()
      resolve()
    })
    observer.observe(stage, { attributes: true })
    field.value = String(frame)
    field.dispatchEvent(new Event('change'))
  })
  const gl = stage.querySelector('canvas')!.getContext('webgl2')!
  gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4))
  await new Promise(requestAnimationFrame)
  return performance.now() - start
}

/** Different frames a second that were on show at a screen refresh. */
export async function countFrames(seconds: number): Promise<number> {
  const stage = document.querySelector<HTMLElement>('[data-testid=stereo]')!
  const start = performance.now()
  let count = 0
  for (let last = stage.dataset.frame; performance.now() - start < seconds * 1000; last = stage.dataset.frame) {
    await new Promise(requestAnimationFrame)
    if (stage.dataset.frame !== last) count++
  }
  return (count * 1000) / (performance.now() - start)
}

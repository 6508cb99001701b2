const twoDigits = (value: number): string => String(Math.floor(value)).padStart(2, '0')

/** Non-drop timecode: at 29.97 frames a second it counts 30 to the second, as editors do. */
export function timecode(frame: number, framesPerSecond: number): string {
  const base = Math.max(Math.round(framesPerSecond), 1)
  const seconds = frame / base
  return [seconds / 3600, (seconds / 60) % 60, seconds % 60, frame % base].map(twoDigits).join(':')
}

export function duration(seconds: number): string {
  if (seconds < 59.5) return `${Math.max(Math.round(seconds), 1)} s`
  const minutes = Math.round(seconds / 60)
  return minutes < 60 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`
}

export function rateText(framesPerSecond: number): string {
  return `${Number(framesPerSecond.toFixed(3))} fps`
}

/** One frame has no rate. */
export function clipText(size: { width: number; height: number }, frameCount: number, framesPerSecond: number): string {
  const length = frameCount === 1 ? '1 frame' : `${frameCount} frames · ${rateText(framesPerSecond)}`
  return `${size.width} × ${size.height} · ${length}`
}

export function fileName(path: string): string {
  return path.split(/[\\/]/).findLast(Boolean) ?? path
}

export function folderOf(path: string): string {
  return path.slice(0, Math.max(path.lastIndexOf(fileName(path)) - 1, 1))
}

/** The engine's messages end with advice that may name a flag of the command line, which is no help in the window. */
export function withoutFlags(message: string): string {
  const sentences = message.split(/(?<=\.) (?=[A-Z])/)
  return sentences
    .filter((sentence: string, index: number): boolean => index === 0 || !/ --[a-z]/.test(sentence))
    .join(' ')
}

/** For narrow panels: each absolute path in a message is cut to its last part. */
export function withoutFolders(message: string): string {
  return message.replace(/(?<=^|\s)(?:[A-Za-z]:)?[\\/](?:[^\\/\s,]+(?: [^\\/\s,]+){0,3}[\\/])+/g, '')
}

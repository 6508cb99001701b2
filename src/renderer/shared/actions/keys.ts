const isMac = navigator.platform.startsWith('Mac')

const EVENT_KEYS: Record<string, string> = {
  Space: ' ',
  Left: 'ArrowLeft',
  Right: 'ArrowRight',
  Up: 'ArrowUp',
  Down: 'ArrowDown',
  Esc: 'Escape',
  Plus: '+',
}
const SYMBOLS: Record<string, string> = {
  CmdOrCtrl: isMac ? '⌘' : 'Ctrl',
  Alt: isMac ? '⌥' : 'Alt',
  Left: '←',
  Right: '→',
  Up: '↑',
  Down: '↓',
  Plus: '+',
}

export function describeKeys(accelerator: string): string {
  return accelerator
    .split('+')
    .map((part: string): string => SYMBOLS[part] ?? part)
    .join(' ')
}

export function matchesKeys(event: KeyboardEvent, accelerator: string): boolean {
  const modifiers = accelerator.split('+')
  const key = modifiers.pop()!
  const typed = EVENT_KEYS[key] ?? key
  // Whether a digit or a sign needs Shift depends on the keyboard's layout.
  const isSign = /^[^a-z ]$/i.test(typed)
  // Alt on a Mac, and every key of a non-Latin layout, types something other than the letter on the key.
  const isOnKey = event.code === `Key${key}` && !/^[ -~]$/.test(event.key)
  return (
    (event.key.toLowerCase() === typed.toLowerCase() || isOnKey) &&
    (isMac ? event.metaKey : event.ctrlKey) === modifiers.includes('CmdOrCtrl') &&
    event.altKey === modifiers.includes('Alt') &&
    (isSign || event.shiftKey === modifiers.includes('Shift'))
  )
}

/** Seen and invented are as in the viewer's overlay, and the cameras as in the plan of the rig. */
export const COLOURS = {
  seen: '#2f9bff',
  invented: '#ff8a1f',
  source: '#e4e4e4',
  target: '#4aa3ff',
  other: '#6e6e6e',
  screen: '#ffe94a',
  ground: '#111111',
} as const

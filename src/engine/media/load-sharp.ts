import type sharp from 'sharp'

/** sharp takes a tenth of a second to load, which a video render need not pay. */
export async function loadSharp(): Promise<typeof sharp> {
  const library = (await import('sharp')).default
  // Frames are read once, so libvips' cache would only hold memory.
  library.cache(false)
  return library
}

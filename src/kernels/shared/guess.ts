/** The floats of what is guessed for a hole pixel. Red, green and blue come first; they and texture run from 0 to 255. */
export const enum Guess {
  Texture = 3,
  Weight = 4,
  /** How much of the patches' texture the pixel takes. */
  TextureWeight = 5,
  Disparity = 6,
  Distance = 7,
  Channels = 8,
}

/** The floats of an edge that is drawn on through a hole pixel. Red, green and blue come first. */
export const enum Stroke {
  Weight = 3,
  Disparity = 4,
  Channels = 5,
}

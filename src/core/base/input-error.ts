/** A fault in what the user gave us. Its message names the file, the cause and the remedy; commands exit with 2. */
export class InputError extends Error {
  override readonly name = 'InputError'
}

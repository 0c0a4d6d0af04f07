/** The user's input is at fault, not jadecheck. The message names the cause and what would work. Exit code 2. */
export class InputError extends Error {
  override readonly name = 'InputError';
}

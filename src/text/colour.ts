import { styleText } from 'node:util';

/** Node 20's `styleText` colours whatever it is told to, even for a pipe or under NO_COLOR. */
export function paint(format: Parameters<typeof styleText>[0], text: string): string {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  const isWanted = FORCE_COLOR ? !['0', 'false'].includes(FORCE_COLOR) : process.stdout.isTTY && TERM !== 'dumb';
  return isWanted && !NO_COLOR ? styleText(format, text, { validateStream: false }) : text;
}

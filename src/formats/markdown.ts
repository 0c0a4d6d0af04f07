import { printable } from '../text/words.ts';

/** Text that Markdown shows as it is, on one line. An underscore within a word, as in p_v, needs no guard. */
export function text(words: string): string {
  return printable(words)
    .replace(/\s+/g, ' ')
    .replace(/[\\`*[\]<>|&$~@]|(?<![\p{L}\d])_|_(?![\p{L}\d])|:(?=\/\/)|(?<=www)\./gu, '\\$&');
}

/** A fence longer than any run of backticks in the command. */
export function fenced(command: string): string {
  const fence = '`'.repeat(Math.max(2, ...(command.match(/`+/g) ?? []).map(({ length }) => length)) + 1);
  return `${fence}sh\n${command}\n${fence}`;
}

export function table(heads: readonly string[], rows: readonly (readonly string[])[]): string {
  return [heads, heads.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

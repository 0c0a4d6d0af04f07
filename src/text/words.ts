export function formatNumber(value: number, digits = 3): string {
  if (Number.isSafeInteger(value)) return String(value).replace(/\B(?=(\d{3})+$)/g, ',');
  // JSON has turned it into null if it came from another thread.
  if (!Number.isFinite(value)) return value === null ? 'not finite' : String(value);
  const rounded = Number(value.toPrecision(digits));
  return Math.abs(rounded) < 1e-4 || Math.abs(rounded) >= 1e7 ? rounded.toExponential() : String(rounded);
}

export function count(amount: number, noun: string): string {
  return `${formatNumber(amount)} ${noun}${amount === 1 ? '' : 's'}`;
}

/** "a, b and c" */
export const inWords = (items: readonly string[]): string => new Intl.ListFormat('en-GB').format(items);

const COLOUR = '\\u001b\\[\\d+m';

/** Lines of at most this width, but for any word that is longer. A terminal's colour codes take no room. */
export function wrapped(text: string, width: number): string[] {
  const character = `(?:${COLOUR})*(?!${COLOUR}).`;
  const line = `(?=\\S)(?:${character}){1,${Math.max(width, 1)}}(?:${COLOUR})*(?=\\s|$)`;
  return text.match(new RegExp(`${line}|\\S+`, 'g')) ?? [];
}

/** XML has no way to write most control characters, or half a surrogate pair. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\t\n]|[\p{Cs}\ufffe\uffff]/gu, '\ufffd');
}

export const commaList = (text: string): string[] => text.split(',').map((item) => item.trim());

// Which products each step needs. The search for them is slow, so `npm run hints` saves what it finds in lemmas/hints.json.
// The solver still checks every step in every run, and a step whose hint is missing or stale is searched anew.
import { readFileSync } from 'node:fs';
import { built } from '../../../runtime/package.ts';
import { folding, type Term } from '../../../symbolic/term.ts';
import type { Product } from './products.ts';

/** Whether the step needs the wider choice of known facts, and then its products. */
export type Hint = readonly [isWide: 0 | 1, ...products: Product[]];

const mixed = (hash: number, more: number): number => Math.imul(hash ^ more ^ (hash >>> 15), 0x2c1b3c6d) + 1;

/** Depends on how a term is written, and not on when it was made. */
const hashOf = folding<number>(({ op, name, value }, parts) =>
  [...[...`${op} ${name} ${value}`].map((letter) => letter.charCodeAt(0)), ...parts].reduce(mixed, 0),
);

export const keyOf = (formulas: readonly Term[]): string => (formulas.map(hashOf).reduce(mixed, 0) >>> 0).toString(36);

let saved: Readonly<Record<string, Hint | undefined>> | undefined;

/** What each step of this thread was proved with, and if that took a search, the question that it ended in. */
export const used = new Map<string, { readonly hint: Hint; readonly question?: string }>();

export function hintFor(key: string): Hint | undefined {
  saved ??= JSON.parse(readFileSync(built('lemmas/hints.json'), 'utf8'));
  return used.get(key)?.hint ?? saved?.[key];
}

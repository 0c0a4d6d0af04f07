// Known losses, which are shown and do not fail.
import { closest } from 'fastest-levenshtein';
import type { Claim } from '../evidence/claim.ts';
import { InputError } from '../input/error.ts';
import type { Benchmark } from './benchmarks.ts';
import type { ClaimChange } from './claims.ts';
import type { Performance } from './performance.ts';

/** The names as results spell them: a claim's id, or SCENARIO:MEASURE. */
export function acceptable(
  given: readonly string[],
  claims: readonly Claim[],
  benchmarks: readonly Benchmark[],
): string[] {
  const measures = benchmarks.flatMap(({ name, measures }) => measures.map((measure) => `${name}:${measure}`));
  const compared = claims.filter(({ tests }) => tests);
  return [...new Set(given)].flatMap((name) => {
    const ids = compared.filter(({ id, aliases = [] }) => id === name || aliases.includes(name)).map(({ id }) => id);
    if (ids.length > 0 || measures.includes(name)) return ids.length > 0 ? ids : name;
    const near = closest(name, [...compared.map(({ id }) => id), ...measures]);
    throw new InputError(
      `accept: ${JSON.stringify(name)} is no claim about the protocol, and no SCENARIO:MEASURE; did you mean ${JSON.stringify(near)}?`,
    );
  });
}

export interface Acceptance {
  /** The losses that were let through. */
  readonly accepted: readonly string[];
  /** Those that were accepted, and were shown not to be losses. */
  readonly unneeded: readonly string[];
  readonly hasOtherLoss: boolean;
}

export function sortLosses(
  accept: readonly string[],
  claims: readonly ClaimChange[],
  scenarios: readonly Performance[],
): Acceptance {
  const all = [
    ...claims.map(({ id, outcome }) => ({ name: id, isLoss: outcome === 'broken', isOpen: outcome === 'changed' })),
    ...scenarios.flatMap(({ name, measures }) =>
      measures.map(({ measure, standing }) => ({
        name: `${name}:${measure}`,
        isLoss: standing === 'worse',
        isOpen: standing === 'undecided',
      })),
    ),
  ];
  const named = all.filter(({ name }) => accept.includes(name));
  return {
    accepted: named.filter(({ isLoss }) => isLoss).map(({ name }) => name),
    unneeded: named.filter(({ isLoss, isOpen }) => !isLoss && !isOpen).map(({ name }) => name),
    hasOtherLoss: all.some(({ name, isLoss }) => isLoss && !accept.includes(name)),
  };
}

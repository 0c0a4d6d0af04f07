import { holds } from '../evidence/claim.ts';
import type { ClaimResult } from '../formats/results.ts';

/** What a verdict means for the paper, most serious first. */
export const STANDINGS = {
  falls: 'Results that fall',
  fatal: 'False steps that a result falls with',
  slip: 'Slips in a proof, with no repair that was seen to hold',
  repaired: 'Slips in a proof, repaired',
  reading: 'False as we read it, or never claimed by the paper',
  open: 'Undecided',
  holds: 'Holds',
} as const;

export type Standing = keyof typeof STANDINGS;

export function standingOf({ id, verdict, scope, role, repair }: ClaimResult, all: readonly ClaimResult[]): Standing {
  if (holds(verdict)) return 'holds';
  if (verdict !== 'refuted') return 'open';
  if (scope !== 'paper' || role === 'beyond') return 'reading';
  if (role !== 'step') return 'falls';
  if (all.some((other) => other.role === 'theorem' && other.scope === 'paper' && other.restsOn?.includes(id)))
    return 'fatal';
  return all.some((other) => other.id === repair && holds(other.verdict)) ? 'repaired' : 'slip';
}

/** The claims that rest on this one, directly or through others. */
export function touchedBy(id: string, all: readonly ClaimResult[]): ClaimResult[] {
  const reached = new Set([id]);
  for (const step of reached) for (const claim of all) if (claim.restsOn?.includes(step)) reached.add(claim.id);
  return all.filter((claim) => claim.id !== id && reached.has(claim.id));
}

// What the page and the Markdown summary both say of a run.
import { count } from '../evidence/narrate.ts';
import type { ClaimResult, Results } from '../formats/results.ts';
import { type Standing, standingOf, touchedBy } from './standing.ts';

export function withStanding(standing: Standing, claims: readonly ClaimResult[]): ClaimResult[] {
  return claims.filter((claim) => standingOf(claim, claims) === standing);
}

export function headline({ claims }: Results): string {
  const say = (standing: Standing, one: string, many: string): string[] => {
    const { length } = withStanding(standing, claims);
    return length === 0 ? [] : [`${length} ${length === 1 ? one : many}`];
  };
  const parts = [
    ...say('holds', 'holds', 'hold'),
    ...say('falls', 'is a result that falls', 'are results that fall'),
    ...say('fatal', 'is a step that takes a result with it', 'are steps that take a result with them'),
    ...say('repaired', 'is a slip that is repaired', 'are slips that are repaired'),
    ...say('slip', 'is a slip with no repair seen to hold', 'are slips with no repair seen to hold'),
    ...say('reading', 'is false as we read it or never claimed', 'are false as we read them or never claimed'),
    ...say('open', 'is undecided', 'are undecided'),
  ];
  if (parts.length === 0) return 'No claim was finished.';
  return `Of ${count(claims.length, 'claim')}, ${new Intl.ListFormat('en').format(parts)}.`;
}

/** What a reader must know before trusting the rest. */
export function warnings({ claims, unfinished, protocol }: Results): string[] {
  const unexpected = claims.filter(({ verdict, expected }) => verdict !== expected);
  const told = unexpected.map(({ id, verdict, expected }) => `${id} (${verdict}; expected ${expected})`);
  return [
    ...(protocol.name === 'jade'
      ? []
      : [`These verdicts are for ${protocol.name} in Jade’s place, and are no findings about the paper.`]),
    ...(unfinished ? [`Partial run: ${count(unfinished.length, 'claim')} not finished.`] : []),
    ...(told.length > 0 ? [`Not as expected for Jade: ${told.join(', ')}.`] : []),
  ];
}

export function settingsOf({ protocol, seed, effort, errorBudget, jadecheck }: Results): Record<string, string> {
  return {
    Protocol: protocol.name,
    Seed: String(seed),
    Effort: effort,
    'Error budget': `${errorBudget} for the whole run`,
    Version: jadecheck,
  };
}

/** The results that a step's proof leads to or, if there are none, the other steps. */
export function atStake(step: ClaimResult, claims: readonly ClaimResult[]): ClaimResult[] {
  const touched = touchedBy(step.id, claims);
  const results = touched.filter(({ role }) => role === 'theorem');
  return results.length > 0 ? results : touched;
}

/** The evidence of the first check that gave the claim its verdict and scope. */
export function decidingEvidence({ checks, verdict, scope }: ClaimResult): string {
  const { evidence, margin } = checks.find((check) => check.verdict === verdict && check.scope === scope) ?? checks[0];
  return margin ? `${evidence}; closest: ${margin}` : evidence;
}

export const VERDICT_MEANINGS = {
  verified: 'every case within the printed bounds was checked, or an exact certificate was',
  supported: 'held on a sample, which is evidence and no proof',
  refuted: 'a counterexample was found and confirmed, or an exact certificate was checked',
  vacuous: 'the premise was almost never met',
  inconclusive: 'the budget ran out first',
  'not-applicable': 'the protocol lacks what the claim speaks of',
} as const;

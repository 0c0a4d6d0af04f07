import { claims } from '../../lemmas/index.ts';
import { checkClaim } from '../../src/evidence/judge.ts';
import { findClaim } from '../../src/evidence/select.ts';
import jade from '../../src/model/jade.ts';

export const JADE = { name: 'jade', rules: jade };

export function judged(claimOrId, { rules = jade, tighten = 0, seed = 2 } = {}) {
  const claim = typeof claimOrId === 'string' ? findClaim(claims, claimOrId) : claimOrId;
  return checkClaim(claim, { ...JADE, rules }, { seed, effort: 'quick', tighten });
}

/** A claim with these checks and nothing to say. */
export function claimOf(...checks) {
  return { id: 'test', role: 'beyond', place: '', statement: '', reading: '', expected: 'supported', checks };
}

/** The claim without its figures, which have no say in its verdict. */
export function withoutFigures(claim) {
  return { ...claim, checks: claim.checks.filter(({ kind }) => kind !== 'figure') };
}

export const witnessOf = (judgement) => judgement.findings.find(({ refutation }) => refutation).refutation.witness;

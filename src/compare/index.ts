// A comparison is a list of questions that can be answered anywhere and in any order, and a conclusion from them all.

import type { Jammer } from '../adversaries/adversary.ts';
import type { Finding } from '../evidence/check.ts';
import type { Claim } from '../evidence/claim.ts';
import { ERROR_BUDGET, MOST_CLAIMS, type Settings } from '../evidence/judge.ts';
import { findClaim } from '../evidence/select.ts';
import { sum } from '../model/measures.ts';
import type { Subject } from '../protocols/index.ts';
import { type Acceptance, sortLosses } from './accept.ts';
import { BENCHMARKS, type Benchmark } from './benchmarks.ts';
import {
  type ClaimChange,
  compareClaim,
  compareProof,
  effortFor,
  hasSharedProof,
  type ProofAttempt,
  type ProofChange,
} from './claims.ts';
import type { Criteria } from './criteria.ts';
import { type Behaviour, findDifference } from './difference.ts';
import { INTERVAL_ALPHA } from './paired.ts';
import { comparePerformance, MOST_RETESTS, PAIRS, type Performance } from './performance.ts';
import type { Pair } from './side-by-side.ts';

export type Question =
  | { readonly values: readonly Benchmark['scenario']['protocol'][] }
  | { readonly claim: string; readonly effort: Settings['effort']; readonly proved?: Finding }
  | { readonly proofs: true }
  | { readonly benchmark: Benchmark };

export type Answer =
  | { readonly behaviour: Behaviour }
  | { readonly claim: ClaimChange }
  | { readonly proofs: readonly ProofAttempt[] }
  | { readonly performance: Performance };

export interface Conclusion extends Criteria, Behaviour, Omit<Acceptance, 'hasOtherLoss'> {
  readonly regression: boolean;
  readonly differs: boolean;
  /** The chance that any verdict or standing is wrong. */
  readonly errorBudget: number;
  readonly pairs: number;
  readonly claims: readonly ClaimChange[];
  /** The claims that depend on the protocol, but take more than this effort. */
  readonly skipped: readonly string[];
  readonly proofs: readonly ProofChange[];
  readonly scenarios: readonly Performance[];
}

function about(claim: Claim, criteria: Criteria, proved?: Finding): Question[] {
  const effort = effortFor(claim, criteria.effort);
  return effort ? [{ claim: claim.id, effort, proved }] : [];
}

/** Those that need no other's answer. */
export function questionsOf(claims: readonly Claim[], own: readonly Benchmark[], criteria: Criteria): Question[] {
  return [
    { values: own.map(({ scenario }) => scenario.protocol) },
    { proofs: true },
    ...[...BENCHMARKS, ...own].map((benchmark) => ({ benchmark })),
    ...claims.flatMap((claim) => (hasSharedProof(claim) ? [] : about(claim, criteria))),
  ];
}

/** A claim that has a proof waits for it, so that one thread alone starts the solver. */
export function questionsAfter(answer: Answer, claims: readonly Claim[], criteria: Criteria): Question[] {
  const attempts = 'proofs' in answer ? answer.proofs : [];
  return attempts.flatMap(({ change, proved }) => about(findClaim(claims, change.id), criteria, proved));
}

export function ask(
  question: Question,
  claims: readonly Claim[],
  subjects: Pair<Subject>,
  criteria: Criteria,
  jammer?: Jammer,
): Answer {
  const rules = [subjects[0].rules, subjects[1].rules] as const;
  if ('values' in question) return { behaviour: findDifference(rules, question.values, criteria) };
  if ('proofs' in question)
    return { proofs: claims.filter(hasSharedProof).map((claim) => compareProof(claim, subjects, criteria)) };
  if ('benchmark' in question) return { performance: comparePerformance(question.benchmark, rules, criteria, jammer) };
  const { claim, effort, proved } = question;
  return { claim: compareClaim(findClaim(claims, claim), subjects, { seed: criteria.seed, effort }, proved) };
}

/** From the answers to all the questions, in their order. */
export function conclude(answers: readonly Answer[], all: readonly Claim[], criteria: Criteria): Conclusion {
  const [behaviour] = answers.flatMap((answer) => ('behaviour' in answer ? answer.behaviour : []));

  const scenarios = answers.flatMap((answer) => ('performance' in answer ? answer.performance : []));
  const isDead = scenarios.some(
    ({ measures: [throughput] }) => throughput.candidate?.median === 0 && throughput.baseline?.median !== 0,
  );
  const evidence = 'it is not mended by a protocol under which, in some scenario, no node ever receives';
  const claims = all
    .flatMap(({ id }) => answers.flatMap((answer) => ('claim' in answer && answer.claim.id === id ? answer.claim : [])))
    .map((claim) =>
      isDead && claim.outcome === 'mended' ? { ...claim, outcome: 'changed' as const, evidence } : claim,
    );
  const differs = behaviour.difference !== undefined;
  const { hasOtherLoss, ...acceptance } = sortLosses(criteria.accept, claims, scenarios);
  const intervals = sum(scenarios, ({ measures }) => measures.length + MOST_RETESTS);
  const budget = intervals * INTERVAL_ALPHA + (2 * claims.length * ERROR_BUDGET) / MOST_CLAIMS;
  return {
    regression: (criteria.strict && differs) || hasOtherLoss,
    differs,
    ...criteria,
    ...acceptance,
    errorBudget: Math.ceil(budget * 1000) / 1000,
    pairs: PAIRS[criteria.effort],
    ...behaviour,
    claims,
    skipped: all.filter((claim) => claim.tests && !effortFor(claim, criteria.effort)).map(({ id }) => id),
    proofs: answers.flatMap((answer) => ('proofs' in answer ? answer.proofs.map(({ change }) => change) : [])),
    scenarios,
  };
}

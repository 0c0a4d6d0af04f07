import { invariants } from '../properties/invariants/index.ts';
import type { Claim } from '../src/evidence/claim.ts';
import * as findings from './beyond/findings.ts';
import * as late from './beyond/late-interval.ts';
import * as fact4 from './contention/fact-4.ts';
import * as geometry from './contention/geometry.ts';
import * as lemma4 from './contention/lemma-4.ts';
import * as lemma7 from './contention/lemma-7.ts';
import * as lemma8 from './contention/lemma-8.ts';
import * as lemma9 from './contention/lemma-9.ts';
import * as drift from './contention/lemma-9-drift.ts';
import * as calculus from './contention/lemma-9-inequalities.ts';
import * as martingale from './contention/lemma-9-martingale.ts';
import * as lemma10 from './contention/lemma-10.ts';
import * as lemma11 from './contention/lemma-11.ts';
import * as lemma12 from './contention/lemma-12.ts';
import * as theorem2 from './limitations/theorem-2.ts';
import * as theorem5 from './limitations/theorem-5.ts';
import * as schedule from './limitations/theorem-5-schedule.ts';
import * as theorem6 from './limitations/theorem-6.ts';
import * as changes from './protocol/changes.ts';
import * as lemma1 from './protocol/lemma-1.ts';
import * as convergence from './simulations/convergence.ts';
import * as throughput from './simulations/throughput.ts';
import * as lemma2 from './throughput/lemma-2.ts';
import * as lemma3 from './throughput/lemma-3.ts';
import * as lemma5 from './throughput/lemma-5.ts';
import * as lemma6 from './throughput/lemma-6.ts';
import * as theorem1a from './throughput/theorem-1a.ts';
import * as theorem1b from './throughput/theorem-1b.ts';
import * as closedForm from './throughput/theorem-1b-bound.ts';
import * as counting from './throughput/theorem-1b-counting.ts';
import * as limit from './throughput/theorem-1b-limit.ts';
import * as repaired1b from './throughput/theorem-1b-repaired.ts';
import * as theorem3 from './throughput/theorem-3.ts';
import * as interval from './throughput/theorem-3-any-interval.ts';
import * as gamma from './throughput/theorem-3-gamma.ts';
import * as sinking from './throughput/theorem-3-sinking.ts';

/** The few checks that people come for, as the top of every report says them. */
const KEY_CHECKS: Partial<Record<string, string>> = {
  'lemma-1': 'The chance q₁ of exactly one sender is at least q₀·p: the chance of silence, times the contention.',
  'lemma-3': 'In |I| rounds with r messages, a node increases T_u at most r + √(2|I|) times (also called 2.5).',
  'lemma-11': "Once a sector's contention has been low, it is likely to stay under ρ_red for the next subframe.",
  'theorem-5': "The paper's 2-uniform counterexample works: such a jammer starves one node of a dense network.",
};

const firstSentence = (text: string): string => text.split(/(?<=\.) /)[0];

const under = (section: string, ...claims: readonly Claim[]): Claim[] =>
  claims.map((claim) => ({
    ...claim,
    section,
    brief: firstSentence(claim.statement),
    highlight: KEY_CHECKS[claim.id],
  }));

/** The invariants, and then the paper's order, each statement followed by the steps of its proof. */
export const claims: readonly Claim[] = [
  ...under('Invariants of the model', ...invariants),
  ...under(
    'Section 1.3: the main results',
    theorem1a.uniformJamming,
    theorem1a.anyEpsilon,
    interval.anyIntervalIfUniform,
    theorem1b.denseNetworks,
    closedForm.starvationBound,
    limit.boundVanishes,
    repaired1b.denserNetworks,
    counting.lonelyRounds,
    counting.openRounds,
    counting.openRoundsRepaired,
    counting.openShare,
    geometry.dominatingSet,
    theorem2.disconnected,
  ),
  ...under('Section 2: the protocol', changes.idleIsUseful, changes.cap),
  ...under(
    'Section 3: two tools for the analysis',
    lemma1.idleVersusSuccess,
    lemma2.upperTail,
    lemma2.lowerTail,
    lemma2.lowerTailRepaired,
  ),
  ...under(
    'Section 3.1: throughput',
    theorem3.weaklyBounded,
    theorem3.idleOdds,
    lemma3.penaltyCount,
    lemma3.penaltyCountRepaired,
    gamma.atProofGamma,
    gamma.atSmallerGamma,
    theorem3.capWithinFrame,
    theorem3.frameStart,
    interval.anyInterval,
    sinking.crowdSinks,
    late.lateInterval,
    lemma3.thresholdRises,
    lemma4.boundedContention,
    lemma5.twentyRegions,
    lemma5.twentyTwoRegions,
    lemma6.goodRounds,
  ),
  ...under(
    'Section 3.2: contention',
    geometry.sectorsAreCliques,
    lemma7.decay,
    lemma7.expiries,
    lemma7.printedDecayStep,
    lemma7.repairedDecayStep,
    lemma7.usefulOdds,
    lemma8.returnToGreen,
    lemma9.staysLow,
    martingale.supermartingale,
    martingale.boundSuffices,
    drift.expectation,
    drift.expectationRepaired,
    calculus.caseOne,
    calculus.caseTwo,
    calculus.taylorStep,
    calculus.taylorStepRepaired,
    drift.incrementStep,
    drift.incrementStepRepaired,
    calculus.exponent,
    lemma10.oneExponent,
    lemma10.firstClaim,
    lemma10.secondClaim,
    lemma10.secondClaimRepaired,
    lemma10.printedEquation,
    lemma10.repairedEquation,
    fact4.oneSidedAzuma,
    fact4.twoSidedAzuma,
    lemma11.afterGreen,
    lemma11.fromTheStart,
    lemma12.fewBadSubframes,
  ),
  ...under(
    'Section 3.3: limitations',
    theorem5.oneNodeStarves,
    theorem5.stronglyCompetitive,
    schedule.printedSchedule,
    schedule.legalSchedule,
    theorem6.lowDensity,
  ),
  ...under(
    'Section 3.4: simulations',
    throughput.throughputRange,
    throughput.density,
    throughput.densityPremise,
    convergence.startUp,
    convergence.settled,
    convergence.successFollowsContention,
    convergence.thresholdSettles,
  ),
  ...under('Beyond the paper', findings.jammerBounded, findings.starvation, findings.collapse),
];

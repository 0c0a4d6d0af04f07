import type { Claim } from '../src/evidence/claim.ts';
import * as fact4 from './fact-4.ts';
import * as findings from './findings.ts';
import * as geometry from './geometry.ts';
import * as lemma1 from './lemma-1.ts';
import * as lemma2 from './lemma-2.ts';
import * as lemma3 from './lemma-3.ts';
import * as lemma4 from './lemma-4.ts';
import * as lemma5 from './lemma-5.ts';
import * as lemma6 from './lemma-6.ts';
import * as lemma7 from './lemma-7.ts';
import * as lemma8 from './lemma-8.ts';
import * as lemma9 from './lemma-9.ts';
import * as drift from './lemma-9-drift.ts';
import * as calculus from './lemma-9-inequalities.ts';
import * as lemma10 from './lemma-10.ts';
import * as lemma11 from './lemma-11.ts';
import * as lemma12 from './lemma-12.ts';
import * as changes from './protocol-changes.ts';
import * as convergence from './simulation-convergence.ts';
import * as throughput from './simulation-throughput.ts';
import * as theorem1a from './theorem-1a.ts';
import * as theorem1b from './theorem-1b.ts';
import * as closedForm from './theorem-1b-bound.ts';
import * as counting from './theorem-1b-counting.ts';
import * as repaired1b from './theorem-1b-repaired.ts';
import * as theorem2 from './theorem-2.ts';
import * as theorem3 from './theorem-3.ts';
import * as gamma from './theorem-3-gamma.ts';
import * as late from './theorem-3-late-interval.ts';
import * as theorem5 from './theorem-5.ts';
import * as schedule from './theorem-5-schedule.ts';
import * as theorem6 from './theorem-6.ts';

/** In the paper's order, each statement followed by the steps of its proof. */
export const paperClaims: readonly Claim[] = [
  theorem1a.uniformJamming,
  theorem1a.anyEpsilon,
  theorem1b.denseNetworks,
  closedForm.starvationBound,
  repaired1b.denserNetworks,
  counting.lonelyRounds,
  counting.openRounds,
  counting.openRoundsRepaired,
  counting.openShare,
  geometry.dominatingSet,
  theorem2.disconnected,
  changes.idleIsUseful,
  changes.cap,
  lemma1.idleVersusSuccess,
  lemma2.upperTail,
  lemma2.lowerTail,
  lemma2.lowerTailRepaired,
  theorem3.weaklyBounded,
  theorem3.idleOdds,
  lemma3.penaltyCount,
  lemma3.penaltyCountRepaired,
  gamma.atProofGamma,
  gamma.atSmallerGamma,
  theorem3.capWithinFrame,
  theorem3.frameStart,
  late.lateInterval,
  lemma3.thresholdRises,
  lemma4.boundedContention,
  lemma5.twentyRegions,
  lemma5.twentyTwoRegions,
  lemma6.goodRounds,
  geometry.sectorsAreCliques,
  lemma7.decay,
  lemma7.expiries,
  lemma7.printedDecayStep,
  lemma7.repairedDecayStep,
  lemma7.usefulOdds,
  lemma8.returnToGreen,
  lemma9.staysLow,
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
  theorem5.oneNodeStarves,
  theorem5.stronglyCompetitive,
  schedule.printedSchedule,
  schedule.legalSchedule,
  theorem6.lowDensity,
  throughput.throughputRange,
  throughput.density,
  throughput.densityPremise,
  convergence.startUp,
  convergence.settled,
  convergence.successFollowsContention,
  convergence.thresholdSettles,
  findings.jammerBounded,
  findings.starvation,
  findings.collapse,
];

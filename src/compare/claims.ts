// Does it break a claim, or lose a proof, that the other protocol keeps?

import type { Effort, Finding, Refutation } from '../evidence/check.ts';
import { type Claim, isOwn } from '../evidence/claim.ts';
import { checkClaim, replayAgainst, type Settings } from '../evidence/judge.ts';
import { isProof, onCodeAlone, withoutSearch } from '../evidence/proof/index.ts';
import { holds, isAsExpected, type Verdict } from '../evidence/verdict.ts';
import { type Counterexample, counterexampleOf } from '../evidence/witness.ts';
import jade from '../model/jade.ts';
import type { Subject } from '../protocols/index.ts';
import { type Change, changeOf } from '../report/standings.ts';
import type { Pair } from './side-by-side.ts';

/** The effort at which each kind of claim is checked. Simulations take too long for a quick comparison. */
const CLAIM_EFFORT: Record<Effort, Partial<Record<NonNullable<Claim['tests']>, Effort>>> = {
  quick: { rules: 'quick' },
  standard: { rules: 'quick', runs: 'quick' },
  deep: { rules: 'standard', runs: 'standard' },
};

export function effortFor({ tests }: Claim, effort: Effort): Effort | undefined {
  return tests && CLAIM_EFFORT[effort][tests];
}

export interface ClaimChange {
  readonly id: string;
  readonly statement: string;
  /** Only `broken` is a regression. `changed` is any other pair of unlike verdicts. */
  readonly outcome: Change;
  readonly effort: Effort;
  readonly candidate: Verdict;
  /** Absent where the baseline was not checked. */
  readonly baseline?: Verdict;
  readonly evidence: string;
  /** The candidate's counterexample, where the baseline has none. */
  readonly refutation?: Pick<Refutation, 'lines' | 'missed'> & { readonly saved: Counterexample };
}

/** `proved` is what the candidate's proof gave, if it is known to hold. */
export function compareClaim(
  whole: Claim,
  [ours, theirs]: Pair<Subject>,
  settings: Settings,
  proved?: Finding,
): ClaimChange {
  // Figures have no say in a verdict, but take much of a claim's time.
  const checks = whole.checks.filter(({ kind }) => kind !== 'figure');
  const claim = { ...whole, checks: checks.map((check) => (isProof(check) ? onCodeAlone(check) : check)) };
  const recalled = claim.checks.map((check) =>
    proved && isProof(check) ? { ...check, attempt: () => proved } : check,
  );
  const isUnseen = theirs.rules === jade && claim.expected === 'refuted';
  const { verdict: candidate, findings } = checkClaim({ ...claim, checks: recalled }, ours, { ...settings, isUnseen });
  const { check, evidence, refutation } = findings.find(({ verdict }) => verdict === candidate) ?? findings[0];
  const known = { id: claim.id, statement: claim.statement, effort: settings.effort, candidate, evidence };
  const saved = refutation && counterexampleOf(claim.id, check, refutation.witness);
  const shown = saved && { lines: refutation.lines, missed: refutation.missed, saved };
  // A protocol's own invariant must hold of it, whatever the baseline does.
  if (isOwn(claim.id)) return { ...known, outcome: changeOf(claim, candidate, claim.expected), refutation: shown };
  // Doing as Jade does is no news against Jade, and holding can be no regression against anything.
  const noNews = theirs.rules === jade || (holds(candidate) && claim.tests === 'runs');
  if (isAsExpected({ ...claim, verdict: candidate }) && noNews) return { ...known, outcome: 'unchanged' };

  let baseline = checkClaim(claim, theirs, settings).verdict;
  // The baseline's own search may have missed a case on which it fails too.
  if (saved && holds(baseline) && replayAgainst(claim, saved, theirs).violated) baseline = 'refuted';
  return {
    ...known,
    baseline,
    outcome: changeOf(claim, candidate, baseline),
    refutation: baseline === 'refuted' ? undefined : shown,
  };
}

/** A proof that is lost is no regression: the claim may well be true, and is still sampled. */
export interface ProofChange {
  readonly id: string;
  readonly outcome: 'kept' | 'lost' | 'gained' | 'neither';
  /** Why the candidate has no proof. */
  readonly failure?: string;
}

export const hasSharedProof = ({ id, tests, checks }: Claim): boolean => !!tests && !isOwn(id) && checks.some(isProof);

export interface ProofAttempt {
  readonly change: ProofChange;
  readonly proved?: Finding;
}

export function compareProof(claim: Claim, subjects: Pair<Subject>, settings: Settings): ProofAttempt {
  const checks = claim.checks.filter(isProof).map(withoutSearch).map(onCodeAlone);
  const attempt = (subject: Subject): Finding => checkClaim({ ...claim, checks }, subject, settings).findings[0];
  const ours = attempt(subjects[0]);
  // Doing as Jade does is no news against Jade.
  const noNews = ours.grade === 'proved' && subjects[1].rules === jade && claim.expected === 'verified';
  const hadProof = noNews || attempt(subjects[1]).grade === 'proved';
  if (ours.grade === 'proved') return { change: { id: claim.id, outcome: hadProof ? 'kept' : 'gained' }, proved: ours };
  const failure = ours.unproved?.failure ?? ours.evidence;
  return { change: { id: claim.id, outcome: hadProof ? 'lost' : 'neither', failure } };
}

import { InputError } from '../input/error.ts';
import { upTo } from '../model/node-set.ts';
import type { Subject } from '../protocols/index.ts';
import {
  type Check,
  type Effort,
  type Finding,
  NotApplicable,
  type Outcome,
  type Replay,
  type Trial,
} from './check.ts';
import { type Claim, type Description, isTheorem } from './claim.ts';
import { outlineOf } from './proof/record.ts';
import { GRADES, type Grade, holds, overall, type Scope, type Verdict } from './verdict.ts';
import type { Counterexample, Witness } from './witness.ts';

/** The chance that any statistical statement in a whole run is wrong. */
export const ERROR_BUDGET = 0.01;
/** Each claim has a fixed share of it, so that its result does not depend on which others are checked. */
export const MOST_CLAIMS = 100;

export interface Settings {
  readonly seed: number;
  readonly effort: Effort;
}

/** One trial, named so that any thread or machine can run it. */
export interface Task {
  readonly claim: string;
  readonly check: string;
  readonly trial: number;
}

/** A task is `unneeded` if a proof has taken its place. */
export type TaskOutcome = Outcome | { readonly notApplicable: string } | { readonly unneeded: true };

export interface Judgement {
  readonly claim: Description;
  readonly verdict: Verdict;
  readonly grade?: Grade;
  readonly scope?: Scope;
  readonly findings: readonly (Finding & { readonly check: string })[];
}

/** A proof makes no statistical statement, and takes no share. */
const alphaOf = ({ checks }: Claim): number =>
  ERROR_BUDGET / MOST_CLAIMS / Math.max(1, checks.filter(({ kind }) => kind !== 'proof').length);

export function tasksOf(claim: Claim, effort: Effort): Task[] {
  return claim.checks.flatMap((check) =>
    upTo(check.trials(effort)).map((trial) => ({ claim: claim.id, check: check.name, trial })),
  );
}

const checkOf = ({ checks }: Claim, task: Task): Check => checks.filter(({ name }) => name === task.check)[0];

export const isProofTask = (claim: Claim, task: Task): boolean => checkOf(claim, task).kind === 'proof';

export const proves = (outcome: TaskOutcome): boolean =>
  'data' in outcome && (outcome.data as Finding).grade === 'proved';

/**
 * Beside a proof, a sample only checks the proof, and a few cases will do. A theorem keeps all its samples, which alone
 * speak of practical sizes.
 */
export function isCrossCheck(claim: Claim, task: Task, effort: Effort): boolean {
  return (
    effort !== 'deep' &&
    !isTheorem(claim) &&
    !checkOf(claim, task).kind &&
    claim.checks.some(({ kind }) => kind === 'proof')
  );
}

/** The share of one quick trial that a cross-check takes. */
const FEW = 1 / 8;

interface TaskSettings extends Settings, Pick<Trial, 'isUnseen'> {
  /** Whether the claim is proved for this protocol. */
  readonly isProved?: boolean;
  readonly tighten?: number;
  keep?(witness: Witness): void;
}

export function runTask(claim: Claim, task: Task, subject: Subject, settings: TaskSettings): TaskOutcome {
  const { seed, isProved, isUnseen, tighten = 0, keep = () => {} } = settings;
  const isSmall = isProved && isCrossCheck(claim, task, settings.effort);
  if (isSmall && task.trial > 0) return { unneeded: true };
  const [check, effort] = [checkOf(claim, task), isSmall ? 'quick' : settings.effort];
  const share = isSmall ? FEW : 1;
  const key = [seed, claim.id, check.name, task.trial];
  try {
    const outcome = check.trial({
      index: task.trial,
      effort,
      share,
      isUnseen,
      subject,
      key,
      alpha: alphaOf(claim),
      tighten,
      keep,
    });
    // What a shard saves and what a thread returns must be the same thing.
    return JSON.parse(JSON.stringify(outcome));
  } catch (error) {
    if (error instanceof NotApplicable) return { notApplicable: error.message };
    throw error;
  }
}

/** A proof and a counterexample cannot both be right, and either way the fault is ours. */
export class Contradiction extends Error {}

/** A sample that misses only a constant of ours (its scope is `reading`) tried more than the proof says. */
function requireAgreement({ id, statement }: Claim, proved: Finding, findings: Judgement['findings']): void {
  const { check, refutation } =
    findings.find(({ refutation }) => refutation?.scope === 'paper' && !refutation.missed.holds) ?? {};
  if (!refutation) return;
  const lines = [
    `${id} is both proved and refuted, so the proof or the sample is wrong: ${statement}`,
    `  Proved ${proved.evidence}`,
    ...(proved.proof ? outlineOf(proved.proof) : []).map((line) => `    ${line}`),
    `  Refuted by the check ${check}: ${refutation.evidence}`,
    ...refutation.lines.map((line) => `    ${line}`),
  ];
  throw new Contradiction(lines.join('\n'));
}

/** Concludes from the outcomes of all the claim's tasks, in the order of `tasksOf`. It runs no protocol. */
export function judge(claim: Claim, effort: Effort, outcomes: readonly TaskOutcome[]): Judgement {
  const { checks, ...description } = claim;
  const tasks = tasksOf(claim, effort);
  const findings = checks.map((check): Judgement['findings'][number] => {
    const data: unknown[] = [];
    for (const outcome of outcomes.filter((_, i) => tasks[i].check === check.name)) {
      if ('unneeded' in outcome) continue;
      if ('notApplicable' in outcome)
        return { check: check.name, verdict: 'not-applicable', evidence: outcome.notApplicable };
      const { refutation } = outcome;
      if (refutation) return { check: check.name, verdict: 'refuted', evidence: refutation.evidence, refutation };
      data.push(outcome.data);
    }
    return { check: check.name, ...check.conclude(data, alphaOf(claim)) };
  });
  const scopes = findings.flatMap(({ refutation }) => refutation?.scope ?? []);
  const proved = findings.find(({ grade }) => grade === 'proved');
  if (proved) requireAgreement(claim, proved, findings);
  // A sample that never met the premise takes nothing from a proof, and nor does one that was cut too small to tell.
  const wasCut = outcomes.some((outcome) => 'unneeded' in outcome);
  const saysNothing = (verdict?: Verdict): boolean => verdict === 'vacuous' || (wasCut && verdict === 'inconclusive');
  const verdict = overall(findings.map(({ verdict }) => (proved && saysNothing(verdict) ? undefined : verdict)));
  const grade = holds(verdict)
    ? (GRADES.find((one) => findings.some((finding) => finding.grade === one)) ?? 'sampled')
    : undefined;
  return { claim: description, verdict, grade, scope: scopes.includes('paper') ? 'paper' : scopes[0], findings };
}

/** Checks a claim in this thread. A tightened bound is not the one that is proved, so its samples run in full. */
export function checkClaim(
  claim: Claim,
  subject: Subject,
  settings: Omit<TaskSettings, 'isProved' | 'keep'>,
): Judgement {
  const tasks = tasksOf(claim, settings.effort);
  const proofs = tasks.map((task) => (isProofTask(claim, task) ? runTask(claim, task, subject, settings) : undefined));
  const isProved = !settings.tighten && proofs.some((outcome) => outcome && proves(outcome));
  const outcomes = tasks.map((task, i) => proofs[i] ?? runTask(claim, task, subject, { ...settings, isProved }));
  return judge(claim, settings.effort, outcomes);
}

/** Tries a saved case against the claim again. A file that names no check goes to the first that takes its format. */
export function replayAgainst(claim: Claim, saved: Counterexample, subject: Subject): Replay {
  const check = claim.checks.find(
    ({ name, format, kind }) => format === saved.format && (saved.check === undefined ? !kind : name === saved.check),
  );
  if (!check?.replay) {
    const which = saved.check === undefined ? 'no check' : `no check ${JSON.stringify(saved.check)}`;
    throw new InputError(`claim: ${claim.id} has ${which} that takes a ${saved.format}`);
  }
  try {
    return check.replay(saved, subject);
  } catch (error) {
    if (error instanceof NotApplicable) return { violated: false, evidence: error.message, lines: [] };
    throw error;
  }
}

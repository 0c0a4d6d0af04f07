// What the verdicts on its steps leave of each theorem's proof.
import { type Description, isTheorem } from './claim.ts';
import { type Grade, holds, type Scope, type Verdict } from './verdict.ts';

interface Judged extends Description {
  readonly verdict: Verdict;
  readonly grade?: Grade;
  readonly scope?: Scope;
  readonly checks?: readonly { readonly grade?: Grade }[];
}

/** A proof stands whatever becomes of a sample that tries a constant of ours. */
export const isProved = ({ grade, scope, checks = [] }: Judged): boolean =>
  grade === 'proved' || (scope !== 'paper' && checks.some((check) => check.grade === 'proved'));

/** What has become of a false step: its repair takes its place, or our argument goes round it. */
export function mendingOf(step: Judged, all: readonly Judged[]): 'repaired' | 'bypassed' | undefined {
  if (step.verdict !== 'refuted' || step.role !== 'step') return undefined;
  if (!step.shortfall && all.some(({ id, verdict }) => id === step.repair && holds(verdict))) return 'repaired';
  // The kernel takes no false step, so a proved claim does without every one that the paper's proof of it has.
  const users = all.filter(({ restsOn }) => restsOn?.includes(step.id));
  const isAvoided = users.length > 0 && users.every((user) => isProved(user) || mendingOf(user, all) === 'bypassed');
  return isAvoided || all.some((other) => other.id === step.bypass && isProved(other)) ? 'bypassed' : undefined;
}

export const isDisproved = ({ role, verdict, scope }: Judged): boolean =>
  role === 'theorem' && verdict === 'refuted' && scope === 'paper';

/** The theorem is false, and so is this step of its own proof, which nothing mends. */
export function breaks(step: Judged, result: Judged, all: readonly Judged[]): boolean {
  return (
    isDisproved(result) && step.verdict === 'refuted' && !!result.restsOn?.includes(step.id) && !mendingOf(step, all)
  );
}

export interface ProofStatus {
  readonly id: string;
  /** `proved` just if its own claim is, and otherwise the worst that is so of it. */
  readonly status: 'false' | 'open' | 'unchecked' | 'sampled' | 'proved';
  /** False or undecided steps that nothing mends. For a false theorem, those that break it. */
  readonly open: readonly string[];
  /** Steps that this run left out. */
  readonly unchecked: readonly string[];
  /** Steps with no more than a sample behind them. The theorem is one itself, unless it is proved. */
  readonly sampled: readonly string[];
  /** False steps of the paper's proof that ours does without. */
  readonly bypassed: readonly string[];
}

function statusOf(theorem: Judged, all: readonly Judged[]): ProofStatus {
  const found = {
    open: new Set<string>(),
    unchecked: new Set<string>(),
    sampled: new Set<string>(),
    bypassed: new Set<string>(),
  };
  /** A proof by the solver stands by itself. Under one, all that matters is what it has made needless. */
  function visit(id: string, isNeeded: boolean): void {
    const step = all.find((claim) => claim.id === id);
    const mending = step && mendingOf(step, all);
    if (mending === 'bypassed' || (!mending && !isNeeded && step?.verdict === 'refuted' && !isProved(step)))
      found.bypassed.add(id);
    if (mending === 'repaired') visit(step?.repair as string, isNeeded);
    if (mending) return;
    const stands = !!step && isProved(step);
    if (isNeeded && !stands) found[step ? (holds(step.verdict) ? 'sampled' : 'open') : 'unchecked'].add(id);
    if (step && (stands || holds(step.verdict)))
      for (const below of step.restsOn ?? []) visit(below, isNeeded && !stands);
  }
  if (isDisproved(theorem)) for (const step of all.filter((one) => breaks(one, theorem, all))) found.open.add(step.id);
  else visit(theorem.id, true);
  const worst = (['open', 'unchecked'] as const).find((kind) => found[kind].size > 0) ?? 'sampled';
  return {
    id: theorem.id,
    status: isDisproved(theorem) ? 'false' : isProved(theorem) ? 'proved' : worst,
    open: [...found.open],
    unchecked: [...found.unchecked],
    sampled: [...found.sampled],
    bypassed: [...found.bypassed],
  };
}

/** A mere reading of ours has no proof. */
export function proofStatuses(all: readonly Judged[]): ProofStatus[] {
  const isReading = ({ expected, scope }: Judged): boolean => expected === 'refuted' && scope === 'reading';
  return all.filter((claim) => isTheorem(claim) && !isReading(claim)).map((theorem) => statusOf(theorem, all));
}

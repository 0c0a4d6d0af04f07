import type { Finding, Proved } from '../evidence/check.ts';
import type { Description } from '../evidence/claim.ts';
import { ERROR_BUDGET, type Judgement, type Settings } from '../evidence/judge.ts';
import { type ProofStatus, proofStatuses } from '../evidence/mending.ts';
import { outlineOf } from '../evidence/proof/record.ts';
import type { Grade, Scope, Verdict } from '../evidence/verdict.ts';
import { type Counterexample, counterexampleOf } from '../evidence/witness.ts';
import type { ProtocolIdentity } from '../protocols/load.ts';
import { VERSION } from '../runtime/package.ts';

/** What was asked for. */
export interface Run extends Settings {
  readonly protocol: ProtocolIdentity;
  readonly claims: readonly string[];
}

/** Everything that is known after `check` or `merge`. Each file of the report is made from this alone. */
export interface Report {
  readonly run: Run;
  /** In the order of `run.claims`; fewer of them if the run is partial. */
  readonly judgements: readonly Judgement[];
}

export interface CheckResult extends Pick<Finding, 'verdict' | 'grade' | 'evidence' | 'margin' | 'miss' | 'unproved'> {
  readonly name: string;
  readonly scope?: Scope;
  readonly counterexample?: string;
  readonly case?: readonly string[];
  readonly plot?: string;
  readonly data?: string;
  /** Of a proof: its steps, and the folder of its obligations. */
  readonly outline?: readonly string[];
  readonly obligations?: string;
}

export interface ClaimResult extends Description {
  readonly verdict: Verdict;
  readonly grade?: Grade;
  /** The laws that its proof uses: in words, and by their ids. */
  readonly assumes: readonly string[];
  readonly laws?: Proved['laws'];
  /** The steps of its proof that nothing checks. The kernel has no rule that takes one. */
  readonly byHand?: readonly string[];
  /** A chance of a miss that its proof gives. */
  readonly bound?: number;
  readonly horizon?: Proved['horizon'];
  readonly scope?: Scope;
  readonly counterexample?: string;
  readonly checks: readonly CheckResult[];
}

/** results.json. Paths are relative to its folder. */
export interface Results extends Settings {
  readonly format: 'jadecheck-results';
  readonly version: 1;
  readonly jadecheck: string;
  readonly protocol: ProtocolIdentity;
  readonly errorBudget: number;
  /** Set when the run was interrupted, or is one shard. */
  readonly partial?: true;
  readonly unfinished?: readonly string[];
  /** For each theorem, whether its proof is whole. */
  readonly theorems: readonly ProofStatus[];
  readonly claims: readonly ClaimResult[];
}

/** A claim's first counterexample or figure is named after it, and any others after their check too. */
function stem({ claim, findings }: Judgement, check: string, kind: 'refutation' | 'figure'): string {
  return findings.find((finding) => finding[kind])?.check === check ? claim.id : `${claim.id}--${check}`;
}

export function counterexamplePath(judgement: Judgement, check: string): string {
  return `counterexamples/${stem(judgement, check, 'refutation')}.json`;
}

export function figurePaths(judgement: Judgement, check: string): { plot: string; data: string } {
  const path = `plots/${stem(judgement, check, 'figure')}`;
  return { plot: `${path}.svg`, data: `${path}.csv` };
}

const proofFolder = (id: string): string => `proofs/${id}`;

export const obligationPath = (id: string, index: number): string =>
  `${proofFolder(id)}/${String(index + 1).padStart(2, '0')}.smt2`;

export function obligationsOf({ claim, findings }: Judgement): [path: string, text: string][] {
  const texts = findings.flatMap(({ proof }) => proof?.obligations ?? []);
  return texts.map((text, i) => [obligationPath(claim.id, i), text]);
}

export function counterexamplesOf(judgement: Judgement): [path: string, saved: Counterexample][] {
  return judgement.findings.flatMap(({ check, refutation }) =>
    refutation
      ? [[counterexamplePath(judgement, check), counterexampleOf(judgement.claim.id, check, refutation.witness)]]
      : [],
  );
}

export function claimResult(judgement: Judgement): ClaimResult {
  const { id, expected, ...description } = judgement.claim;
  const checks = judgement.findings.map(
    ({ check, verdict, grade, evidence, margin, miss, refutation, figure, proof, unproved }) => ({
      name: check,
      verdict,
      grade,
      evidence,
      margin,
      miss,
      ...(refutation && {
        scope: refutation.scope,
        counterexample: counterexamplePath(judgement, check),
        case: refutation.lines,
      }),
      ...(figure && figurePaths(judgement, check)),
      ...(proof && {
        outline: outlineOf(proof),
        obligations: proofFolder(id),
      }),
      unproved,
    }),
  );
  const { verdict, grade, scope } = judgement;
  const proved = grade === 'proved' ? judgement.findings : [];
  const assumes = proved.flatMap((finding) => finding.assumes ?? []);
  const { bound, horizon, laws } = proved.find(({ proof }) => proof)?.proof ?? {};
  const counterexample = counterexamplesOf(judgement)[0]?.[0];
  return {
    id,
    verdict,
    grade,
    expected,
    scope,
    counterexample,
    ...description,
    assumes,
    laws,
    byHand: laws && [],
    bound,
    horizon,
    checks,
  };
}

export function resultsOf({ run, judgements }: Report): Results {
  const claims = judgements.map(claimResult);
  const unfinished = run.claims.filter((id) => !judgements.some(({ claim }) => claim.id === id));
  return {
    format: 'jadecheck-results',
    version: 1,
    jadecheck: VERSION,
    seed: run.seed,
    effort: run.effort,
    protocol: run.protocol,
    errorBudget: ERROR_BUDGET,
    ...(unfinished.length > 0 && { partial: true, unfinished }),
    theorems: proofStatuses(claims),
    claims,
  };
}

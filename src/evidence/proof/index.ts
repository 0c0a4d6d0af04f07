// The kind of check that proves its claim for all values.
import type { ProtocolFactory } from '../../model/protocol.ts';
import { parse } from '../../symbolic/formula.ts';
import { count } from '../../text/words.ts';
import { type CaseFormat, type Predicate, replaying } from '../case-format.ts';
import type { Check, Finding, Outcome, Trial } from '../check.ts';
import { aim, WALKS, type Walk } from './aim.ts';
import { LEAST_PARAMETER } from './code/constants.ts';
import { obligationsFromCode } from './code/facts.ts';
import { HORIZON } from './code/horizon.ts';
import { NotFromCode } from './code/invariant.ts';
import { nodeOf } from './code/node.ts';
import { LAW_NAMES } from './kernel/laws.ts';
import { naturalsIn, unknowns } from './kernel/shapes.ts';
import { recordOf } from './record.ts';
import { query, Unprovable } from './solver/smt.ts';
import { NoSolver, solve } from './solver/solve.ts';
import { meetsPremises } from './statement.ts';
import { readingsOf } from './tactics/readings.ts';
import { derivationOf, type Lemma, scopeOf } from './tactics/steps.ts';

interface Options {
  /** Values, in turn, that meet the premises on numbers. It is needed where those have powers or logarithms in them. */
  readonly example?: Readonly<Record<string, string>>;
  /** The claim on one node's observations. Where the proof fails on the code, a search for a violation is aimed there. */
  readonly otherwise?: Predicate<Walk>;
  /** A lemma that says more, for a protocol that has more to say it of. */
  instead?(rules: ProtocolFactory): Lemma | undefined;
  /** How a violation is saved and told, if not as any walk is. */
  readonly format?: CaseFormat<Walk>;
  /** What the proof gives at some values of interest. */
  readonly bound?: () => { readonly value: number; readonly text: string };
}

export interface Proof extends Check<Finding> {
  readonly lemma: Lemma;
  readonly options: Options;
  attempt(check: Proof, trial: Trial): Finding;
}

/** A proof from premises that contradict each other would say nothing. */
function requireSatisfiable({ lemma, options: { example } }: Proof): void {
  const premises = (lemma.given ?? []).map((text) => parse(text, scopeOf(lemma)));
  const assertions = unknowns([...naturalsIn(premises), ...premises]).map((term) => ({ term }));
  const { status } = solve(query('the premises', assertions, example && 'linear'));
  if (!(example ? status !== 'unsat' && meetsPremises(lemma, example) : status === 'sat'))
    throw new Unprovable('the solver could not show “the premises can be met”');
}

function proved(check: Proof, { subject: { rules } }: Trial): Finding {
  const derivation = derivationOf(check.options.instead?.(rules) ?? check.lemma, rules);
  requireSatisfiable(check);
  const record = recordOf(derivation, rules);
  const bound = check.options.bound?.();
  const horizon = derivation.fact.reads.length > 0 ? HORIZON : undefined;
  const parts = [
    `for all values, in ${count(record.obligations.length, 'obligation')} for the solver, with no step by hand`,
    horizon && `for γ and p̂ from ${LEAST_PARAMETER}, the code's doubles follow the exact numbers for 2⁴⁰ rounds`,
    bound?.text,
  ];
  return {
    verdict: 'verified',
    grade: 'proved',
    evidence: parts.filter(Boolean).join('; '),
    assumes: record.laws.map((id) => LAW_NAMES[id]),
    proof: { ...record, bound: bound?.value, horizon, code: horizon ? nodeOf(rules).lifted.listing : undefined },
  };
}

function kept(check: Proof, { subject: { rules } }: Trial): Finding {
  const readings = readingsOf(check.options.instead?.(rules) ?? check.lemma);
  for (const reading of readings) obligationsFromCode(reading, rules);
  const evidence = `the code gives all that the proof asks of it, which is ${count(readings.length, 'fact')}`;
  return { verdict: 'verified', grade: 'proved', evidence };
}

const unproved = (failure: string, solver?: 'missing'): Outcome<Finding> => ({
  data: { evidence: `not proved: ${failure}`, unproved: { failure, solver } },
});

/** If it fails it has no verdict, and leaves the claim to its other checks. */
export function proof(lemma: Lemma, options: Options = {}): Proof {
  return {
    lemma,
    options,
    attempt: proved,
    ...(options.otherwise && replaying('proof', options.format ?? WALKS, options.otherwise)),
    name: 'proof',
    kind: 'proof',
    trials: () => 1,
    trial(trial) {
      try {
        return { data: this.attempt(this, trial) };
      } catch (error) {
        if (error instanceof NoSolver) return unproved(`the solver could not run (${error.message})`, 'missing');
        if (!(error instanceof Unprovable)) throw error;
        const { otherwise, format } = this.options;
        const refutation =
          otherwise && error instanceof NotFromCode ? aim(error.leads, otherwise, trial, format) : undefined;
        return { ...unproved(error.message), refutation };
      }
    },
    conclude: ([finding]) => finding,
  };
}

export const isProof = (check: Check): check is Proof => check.kind === 'proof';

export const withoutSearch = (check: Proof): Proof => ({
  ...check,
  options: { ...check.options, otherwise: undefined },
});

/** Checks only the part of a proof that depends on the protocol. That is all in which two protocols can differ. */
export const onCodeAlone = (check: Proof): Proof => ({ ...check, attempt: kept });

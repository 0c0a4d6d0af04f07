// The kind of check that proves its claim for all values.
import type { ProtocolFactory } from '../../model/protocol.ts';
import { TRUE } from '../../symbolic/term.ts';
import { count } from '../../text/words.ts';
import { type Predicate, replaying } from '../case-format.ts';
import type { Check, Finding, Outcome, Trial } from '../check.ts';
import { aim, WALKS, type Walk } from './aim.ts';
import { Argument, define, given, type Hints, have, type Step, type Workings } from './argument.ts';
import { HORIZON } from './code/horizon.ts';
import { CONDITIONS, nodeOf } from './code/node.ts';
import { isDefined, query, Unprovable } from './solver/smt.ts';
import { NoSolver, solve } from './solver/solve.ts';
import type { Statement } from './statement.ts';

export { byHand, define, given, have, inTurn, type Step, textbook } from './argument.ts';
export { capOf } from './code/constants.ts';
export { type Fold, induction, sums } from './induction.ts';
export { fromTheCode, overRounds } from './rounds.ts';
export { LAWS } from './solver/laws.ts';
export { amountOf, inequalitiesOf, type Statement, sampled, totalsOf } from './statement.ts';

interface Options extends Hints {
  /** The names that stand for whole numbers. */
  readonly whole?: string;
  /** The claim on one node's observations. Where the proof fails on the code, a search for a violation is aimed there. */
  readonly otherwise?: Predicate<Walk>;
  /** What the proof gives at some values of interest. */
  readonly bound?: () => { readonly value: number; readonly text: string };
}

export interface Proof extends Check<Finding> {
  readonly statement: Statement;
  readonly steps: readonly Step[];
  readonly options: Options;
}

function workingsOf({ statement, steps, options }: Proof, rules: ProtocolFactory): Workings {
  const whole = (options.whole?.split(' ') ?? []).flatMap((name) => [name, `${name}′`, `${name}_0`]);
  const sorts = new Map([...CONDITIONS, ...whole.map((name) => [name, 'int'] as const)]);
  const argument = new Argument({ rules, sorts, obligations: [], outline: [], assumes: new Set(), laws: new Set() });
  if (statement.legend) argument.say(statement.legend);
  for (const step of [
    define((statement.where ?? {}) as Record<string, string>),
    given(...(statement.given ?? [])),
    ...steps,
  ])
    step(argument);
  for (const goal of statement.shows) {
    const sideConditions = isDefined(argument.parse(goal));
    if (sideConditions !== TRUE)
      argument.oblige(`the terms of ${goal} have values`, sideConditions, { via: options.via });
    have(goal, options)(argument);
  }
  argument.requireSatisfiable('the premises can be met');
  return argument.workings;
}

const unproved = (failure: string, solver?: 'missing'): Outcome<Finding> => ({
  data: { evidence: `not proved: ${failure}`, unproved: { failure, solver } },
});

function attempt(check: Proof, trial: Trial): Outcome<Finding> {
  const { rules } = trial.subject;
  const { obligations, outline, assumes, laws } = workingsOf(check, rules);
  const asked = obligations.map((obligation) => ({
    ...obligation,
    ...query(obligation.name, obligation.assertions, obligation.mode),
  }));
  const ofCode = asked.filter(({ isOfCode }) => isOfCode).map((one) => ({ ...one, ...solve(one) }));
  const broken = ofCode.filter(({ status }) => status !== 'unsat');
  const failed = broken[0] ?? asked.find((one) => solve(one).status !== one.wanted);
  if (failed) {
    const { otherwise } = check.options;
    const leads = broken.length > 0 ? [...nodeOf(rules).leads, ...broken.map(({ model }) => model)] : [];
    const how = solve(failed).status === 'unknown' ? 'could not settle' : 'could not show';
    return { ...unproved(`the solver ${how} “${failed.name}”`), refutation: otherwise && aim(leads, otherwise, trial) };
  }
  const denials = asked.filter(({ wanted }) => wanted === 'unsat');
  const bound = check.options.bound?.();
  const inDoubles = ofCode.length > 0 ? "; the code's doubles follow the exact numbers for 2⁴⁰ rounds" : '';
  const evidence = `for all values, by the solver, in ${count(denials.length, 'obligation')}${inDoubles}${bound ? `; ${bound.text}` : ''}`;
  return {
    data: {
      verdict: 'verified',
      grade: 'proved',
      evidence,
      assumes: [...assumes, ...[...new Set([...laws, ...denials.flatMap((one) => one.assumes)])].sort()],
      proof: {
        lemmas: [
          {
            key: '',
            shows: [],
            definitions: {},
            steps: outline.map(({ text }) => ({ words: text, cites: [], obligations: [], lines: [] })),
          },
        ],
        laws: [],
        bound: bound?.value,
        horizon: ofCode.length > 0 ? HORIZON : undefined,
        obligations: denials.map(({ text }) => text),
      },
    },
  };
}

/** If it fails it has no verdict, and leaves the claim to its other checks. */
export function proof(statement: Statement, steps: readonly Step[], options: Options = {}): Proof {
  return {
    statement,
    steps,
    options,
    ...(options.otherwise && replaying('proof', WALKS, options.otherwise)),
    name: 'proof',
    kind: 'proof',
    trials: () => 1,
    trial(trial) {
      try {
        return attempt(this, trial);
      } catch (error) {
        if (error instanceof NoSolver) return unproved(`the solver could not run (${error.message})`, 'missing');
        if (error instanceof Unprovable) return unproved(error.message);
        throw error;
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

import fc from 'fast-check';
import type { Trace } from '../engines/trace.ts';
import type { Predicate } from '../evidence/case-format.ts';
import type { Check } from '../evidence/check.ts';
import type { Claim } from '../evidence/claim.ts';
import { type Inequality, never } from '../evidence/inequality.ts';
import { checkClaim } from '../evidence/judge.ts';
import * as sure from '../evidence/sure.ts';
import { holds } from '../evidence/verdict.ts';
import { validate } from '../files/validate.ts';
import { InputError } from '../input/error.ts';
import type { ProtocolFactory } from '../model/protocol.ts';
import { show } from '../protocols/guard.ts';
import { labelOf, nameOf } from '../protocols/index.ts';
import { type CheckOptions, checkOptions, type Rules, subjectOf, toTheEnd } from './input.ts';

/** Whether the case holds, or the inequalities that must; undefined if it misses the premise. */
type OwnPredicate<Case> = (
  value: Case,
  rules: ProtocolFactory,
) => boolean | Inequality | readonly Inequality[] | undefined;

const isInequality = (value: unknown): value is Inequality =>
  typeof Object(value).holds === 'boolean' && 'relation' in Object(value);

/** `fc.pre` throws to say that a case misses the premise. */
function unlessDiscarded(run: () => unknown): unknown {
  try {
    return run();
  } catch (error) {
    if (!fc.PreconditionFailure.isFailure(error)) throw error;
  }
}

/** A case as fast-check shows it, with a line for each field of a plain record. */
function linesOf(value: unknown): string[] {
  const isRecord =
    typeof value === 'object' && value && [Object.prototype, null].includes(Object.getPrototypeOf(value));
  const fields = isRecord && Object.getOwnPropertySymbols(value).length === 0 ? Object.entries(value) : [];
  return fields.length > 0 ? fields.map(([name, part]) => `${name} = ${fc.stringify(part)}`) : [fc.stringify(value)];
}

function checked<Case>(predicate: OwnPredicate<Case>): Predicate<Case> {
  return (value, rules) => {
    const result = unlessDiscarded(() => predicate(value, rules));
    if (result === undefined) return undefined;
    if (typeof result === 'boolean') return [never('times that the predicate was false', Number(!result))];
    const all = [result].flat();
    if (all.length > 0 && all.every(isInequality)) return all;
    if (result instanceof Promise) result.catch(() => {});
    throw new InputError(
      `the predicate returned ${show(result)}; return true or false, an inequality from atLeast or atMost, ` +
        'a list of one or more of those inequalities, or undefined if the case misses the premise. It cannot be async',
    );
  };
}

/** Holds for every value that `cases` generates. */
export function forAll<Case>(cases: fc.Arbitrary<Case>, predicate: OwnPredicate<Case>, options?: sure.Options): Check {
  return sure.forAll(cases, checked(predicate), {
    narrate: linesOf,
    // JSON cannot hold every value that a user's generator makes.
    save: (value, subject) => ({ format: 'jadecheck-value', protocol: labelOf(subject), value: fc.stringify(value) }),
    ...options,
  });
}

/** Holds on every execution. */
export function everyTrace(traces: fc.Arbitrary<Trace>, predicate: OwnPredicate<Trace>, options?: sure.Options): Check {
  return sure.everyTrace(traces, checked(predicate), options);
}

/** Throws unless the claim holds of the protocol. A claim whose premise is hardly ever met does not hold. */
export function assertHolds<Own = object>(check: Check, protocol: Rules<Own>, options: CheckOptions = {}): void {
  toTheEnd(() => {
    const { parameters, ...settings } = validate(checkOptions, options);
    const subject = subjectOf(protocol, 'the protocol', parameters);
    const untold = { place: '', statement: '', reading: '' };
    const claim: Claim = { id: 'own', role: 'beyond', ...untold, expected: 'supported', checks: [check] };
    const { verdict, findings } = checkClaim(claim, subject, settings);
    if (holds(verdict)) return;
    const [{ evidence, refutation }] = findings;
    const lines = [
      `The claim is ${verdict} for ${nameOf(subject)}: ${evidence}`,
      ...(refutation?.lines ?? []).map((line) => `    ${line}`),
      `Seed ${settings.seed}, effort ${settings.effort}.`,
    ];
    throw new Error(lines.join('\n'));
  });
}

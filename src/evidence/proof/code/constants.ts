// The whole numbers and conditions that depend only on γ and p̂, such as the cap. The code works them out in doubles, where
// the last digit may decide. So each gets a name, and a proof knows of it only what holds however it was rounded.
import { thresholdCap } from '../../../model/jade.ts';
import { upTo } from '../../../model/node-set.ts';
import type { ProtocolFactory } from '../../../model/protocol.ts';
import { GAMMA, inState, type Lifted, lift, liftFunction, P_HAT, termsOf } from '../../../protocols/lift/index.ts';
import { parse } from '../../../symbolic/formula.ts';

import {
  apply,
  constant,
  evaluating,
  folding,
  namesIn,
  type Operator,
  renaming,
  subterms,
  type Term,
  variable,
} from '../../../symbolic/term.ts';
import { between, doublesIn, type Enclosure, enclosing, isExact } from '../solver/intervals.ts';

/** Doubles are shown to follow exact numbers for γ and p̂ from this up to 1. Nearer 0, 1 + γ keeps too few digits of γ. */
export const LEAST_PARAMETER = 1e-5;

/** That range in parts, each narrow enough for intervals to be of use. */
export const PARAMETER_RANGES: readonly ReadonlyMap<Term, Enclosure>[] = upTo(17).map(
  (i) =>
    new Map([
      [GAMMA, between(Math.max(2 ** -(i + 1), LEAST_PARAMETER), 2 ** -i)],
      [P_HAT, between(LEAST_PARAMETER, 1)],
    ]),
);

export const isFixed = (term: Term): boolean => namesIn(term).every((name) => [GAMMA.name, P_HAT.name].includes(name));

export interface Constants {
  /** The name of each. */
  readonly names: ReadonlyMap<Term, Term>;
  /** All that is known of their values. */
  readonly definitions: readonly Term[];
}

export const IN_RANGE = `${LEAST_PARAMETER} ≤ γ ≤ 1 ∧ ${LEAST_PARAMETER} ≤ p̂ ≤ 1`;
const COMPUTED = parse(`${IN_RANGE} ? least ≤ y ∧ max(y − x, x − y) ≤ share·max(x, −x) + offset : y = x`);

/** The largest of these errors, as short numerals. */
export function errorsOf(found: readonly Enclosure[]): { share: Term; offset: Term } {
  const upward = (value: number): Term => constant(value && 2 ** Math.ceil(Math.log2(Math.max(value, 2 ** -60))));
  const [share, offset] = (['share', 'offset'] as const).map((part) => upward(Math.max(...found.map((a) => a[part]))));
  return { share, offset };
}

/** Other ways to write 1/(4γ), which have its exact value. */
const CAP_EXPONENTS = [apply('/', constant(0.25), GAMMA), parse('1/γ/4'), parse('1/(γ·4)')];

/** Names the constants in these terms. */
export function constantsOf(roots: readonly Term[]): Constants {
  const enclosers = PARAMETER_RANGES.map(enclosing);
  const definitions: Term[] = [];

  /** A name for the double that the code gets for a term, which the solver is to read as `exact`. */
  function computed(term: Term, exact: Term): Term {
    const found = enclosers.map((enclose) => enclose(term));
    if (found.every(isExact)) return exact;
    const y = variable(`computed.${definitions.length + 1}`, term.sort);
    const least = constant(Math.floor(Math.min(...found.map((a) => doublesIn(a).least))));
    definitions.push(renaming({ x: exact, y, ...errorsOf(found), least })(COMPUTED));
    return y;
  }

  const names = new Map<Term, Term>();
  function name(term: Term, value: Term): Term {
    const named = variable(`constant.${names.size + 1}`, term.sort);
    names.set(term, named);
    definitions.push(apply('=', named, value));
    return named;
  }
  const read = folding<Term>((term, args) => {
    if (args.length === 0) return term;
    if (!isFixed(term)) {
      // A fraction that the state is compared with.
      for (const [i, arg] of term.args.entries())
        if (term.sort !== 'real' && arg.sort === 'real' && arg.args.length > 0 && isFixed(arg) && !names.has(arg))
          name(arg, computed(arg, args[i]));
      return term;
    }
    if (CAP_EXPONENTS.includes(term)) return parse('1/(4γ)');
    if (term.sort === 'real') return apply(term.op as Operator, ...args);
    const given = term.args.map((arg, i) => (arg.sort === 'real' ? computed(arg, args[i]) : args[i]));
    const value = computed(term, apply(term.op as Operator, ...given));
    return value === term && term.sort === 'bool' ? term : name(term, value);
  });
  roots.forEach(read);
  return { names, definitions };
}

/** What makes a whole number the cap: it is 2^(1/(4γ)) rounded down, or would be after a change in the ninth digit. */
export const IS_CAP = '0.99999999·2^(1/(4γ)) − 1 < cap ≤ 1.00000001·2^(1/(4γ))';

const isCapAt = (gamma: number, cap: number): boolean => evaluating({ γ: gamma, cap })(parse(IS_CAP)) === 1;
const valueAt = (gamma: number, term: Term): number => inState({ gamma, pHat: 1 / 24 }, {})(term);

/** The constant of the code that looks like the cap, or else Jade's. A proof that uses it must show that it is one. */
export function capIn(lifted: Lifted): Term {
  const looksRight = (term: Term): boolean =>
    term.sort === 'int' && isFixed(term) && [0.1, 0.03, 0.013].every((gamma) => isCapAt(gamma, valueAt(gamma, term)));
  return subterms(...termsOf(lifted)).findLast(looksRight) ?? liftFunction(thresholdCap);
}

const caps = new WeakMap<ProtocolFactory, Term | undefined>();

/** The same for a sampled check, so that it and a proof speak of one number. */
export function capOf(rules: ProtocolFactory, gamma: number): number {
  if (!caps.has(rules)) {
    const lifted = lift(rules);
    caps.set(rules, lifted instanceof Error ? undefined : capIn(lifted));
  }
  const own = caps.get(rules);
  return own && isCapAt(gamma, valueAt(gamma, own)) ? valueAt(gamma, own) : thresholdCap(gamma);
}

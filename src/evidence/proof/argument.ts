// A proof is a list of steps, each of which adds facts to an argument. A fact gets there in one of four ways: as a
// premise, by defining a new name, as an assumption that is listed, or with an obligation for the solver.

import type { ProtocolFactory } from '../../model/protocol.ts';
import { parse, sorted } from '../../symbolic/formula.ts';
import { apply, namesIn, not, renaming, type Sort, type Term, TRUE, variable } from '../../symbolic/term.ts';
import { inWords } from '../../text/words.ts';
import { cite, type Law } from './solver/laws.ts';
import { type Assertion, oldSignRule } from './solver/smt.ts';

export interface Obligation {
  readonly name: string;
  readonly assertions: readonly Assertion[];
  /** Premises must be able to hold together. Anything else is a denial, which must not. */
  readonly wanted: 'sat' | 'unsat';
  /** Its variables are a node's state, so a model of it shows where to look for a counterexample. */
  readonly isOfCode?: true;
  readonly mode?: 'linear';
}

interface Line {
  readonly depth: number;
  readonly text: string;
}

/** What all the levels of one proof share. */
export interface Workings {
  readonly rules: ProtocolFactory;
  readonly sorts: Map<string, Sort>;
  readonly obligations: Obligation[];
  readonly outline: Line[];
  readonly assumes: Set<string>;
  readonly laws: Set<string>;
}

/** Help for the solver. Neither kind can make a false goal provable. */
export interface Hints {
  /** Products whose sign follows from the signs of their factors. */
  readonly since?: readonly string[];
  /** It is told only the facts whose names all stand in the goal, in `since` or here. */
  readonly via?: string;
}

interface Fact extends Assertion {
  readonly isProved?: boolean;
}

function conjuncts(term: Term): Term[] {
  return term.op === 'and' ? term.args.flatMap(conjuncts) : term === TRUE ? [] : [term];
}

export class Argument {
  readonly workings: Workings;
  readonly depth: number;
  readonly #facts: Fact[];
  /** Names that mean one thing for the whole of an enclosing argument. */
  readonly #outer: ReadonlySet<string>;
  /** Names that are defined, as against being merely constrained. */
  readonly #defined = new Set<string>();

  constructor(workings: Workings, depth = 0, facts: readonly Fact[] = []) {
    [this.workings, this.depth, this.#facts] = [workings, depth, [...facts]];
    this.#outer = new Set(this.names);
  }

  get names(): string[] {
    return namesIn(...this.#facts.map(({ term }) => term));
  }

  parse(text: string): Term {
    return parse(text, sorted(this.workings.sorts));
  }

  say(text: string): void {
    this.workings.outline.push({ depth: this.depth, text });
  }

  add(term: Term, note: string, isProved = false): void {
    for (const [i, part] of conjuncts(term).entries())
      this.#facts.push({ term: part, note: i === 0 ? note : undefined, isProved });
  }

  /** A second meaning for a name would be an assumption in disguise. A total may have been spoken of before. */
  introduce(name: string, mayBeKnown = false): void {
    if (this.#defined.has(name) || this.#outer.has(name) || (!mayBeKnown && this.names.includes(name)))
      throw new Error(`the name ${name} already has a meaning in this proof`);
    this.#defined.add(name);
  }

  /** Obliges the solver to derive the goal from the facts so far. */
  oblige(name: string, goal: Term, { since = [], via = '' }: Hints = {}): void {
    const hints = since.map((note) => ({ term: oldSignRule(this.parse(note)), note: `the sign of ${note}` }));
    const names = new Set([...namesIn(goal, ...hints.map(({ term }) => term)), ...via.split(' ')]);
    const facts = this.#facts.filter(({ term }) => namesIn(term).every((used) => names.has(used)));
    const assertions = [...facts, ...hints, { term: not(goal), note: 'the goal, denied' }];
    this.workings.obligations.push({ name, assertions, wanted: 'unsat' });
  }

  /** A proof from premises that contradict each other would say nothing. */
  requireSatisfiable(name: string): void {
    this.workings.obligations.push({
      name,
      assertions: this.#facts.filter(({ isProved }) => !isProved),
      wanted: 'sat',
    });
  }

  /** An argument within this one, in which these names are free to mean a total so far, and not the final one. */
  within(totals: readonly string[]): Argument {
    const final = renaming(
      Object.fromEntries(totals.map((name) => [name, variable(`${name}.final`, this.parse(name).sort)])),
    );
    return new Argument(
      this.workings,
      this.depth + 1,
      this.#facts.map((fact) => ({ ...fact, term: final(fact.term) })),
    );
  }
}

export type Step = (argument: Argument) => void;

export function inTurn(...steps: Step[]): Step {
  return (argument) => {
    for (const step of steps) step(argument);
  };
}

/** Premises of the statement. */
export function given(...formulas: string[]): Step {
  return (argument) => {
    if (formulas.length > 0) argument.say(`Suppose ${inWords(formulas)}.`);
    for (const formula of formulas) argument.add(argument.parse(formula), formula);
  };
}

/** Gives new names to terms, in turn. */
export function define(terms: Readonly<Record<string, string>>, meaning?: string): Step {
  return (argument) => {
    const equations = Object.entries(terms).map(([name, text]) => {
      const term = argument.parse(text);
      argument.introduce(name);
      if (namesIn(term).includes(name)) throw new Error(`${name} is defined by itself`);
      if (term.sort === 'bool') argument.workings.sorts.set(name, 'bool');
      requireFits(argument, name, term);
      const equation = `${name} ${term.sort === 'bool' ? '⇔' : '='} ${text}`;
      argument.add(apply('=', argument.parse(name), term), equation);
      return equation;
    });
    if (equations.length > 0) argument.say(`Let ${inWords(equations)}${meaning ? `: ${meaning}` : ''}.`);
  };
}

export function requireFits(argument: Argument, name: string, term: Term): void {
  if (argument.parse(name).sort === 'int' && term.sort !== 'int') throw new Error(`${name} is not shown to be whole`);
}

export function have(formula: string, hints?: Hints): Step {
  return (argument) => {
    argument.say(`Then ${formula}.`);
    argument.oblige(formula, argument.parse(formula), hints);
    argument.add(argument.parse(formula), formula, true);
  };
}

/** A law, with these terms for its variables. */
export function textbook(law: Law, ...cases: Readonly<Record<string, string>>[]): Step {
  return (argument) => {
    argument.workings.laws.add(cite(law));
    for (const terms of cases) {
      const values = Object.entries(terms).map(([name, text]) => [name, argument.parse(text)]);
      argument.add(renaming(Object.fromEntries(values))(parse(law.says)), law.says, true);
    }
  };
}

/** What no solver checks: a theorem of probability, or how the formulas stand for the model. */
export function byHand(reason: string, ...formulas: string[]): Step {
  return (argument) => {
    const text = formulas.length > 0 ? `${reason}: ${inWords(formulas)}.` : `${reason}.`;
    argument.say(`Assumed. ${text}`);
    argument.workings.assumes.add(text);
    for (const formula of formulas) argument.add(argument.parse(formula), formula);
  };
}

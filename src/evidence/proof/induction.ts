import { namesIn, renaming, type Term } from '../../symbolic/term.ts';
import { inWords } from '../../text/words.ts';
import { type Argument, given, type Hints, requireFits, type Step } from './argument.ts';

/** Each total's value before any item, and after one more. */
export type Totals = Readonly<Record<string, readonly [first: string, next: string]>>;

/** Sums, products and the like over any finite number of items. */
export interface Fold {
  /** The items, in words. */
  readonly over: string;
  /** The names that each item has values of its own for. */
  readonly each: readonly string[];
  readonly given: readonly string[];
  readonly totals: Totals;
}

/** A formula about the totals so far, with any hints for showing that one more item keeps it. */
export type Invariant = string | readonly [formula: string, hints: Hints];

export function sums(terms: Readonly<Record<string, string>>): Totals {
  return Object.fromEntries(Object.entries(terms).map(([name, term]) => [name, ['0', `${name} + (${term})`]]));
}

function describe(totals: Totals): string {
  return Object.entries(totals)
    .map(([name, [first, next]]) => {
      const term = first === '0' && next.startsWith(`${name} + (`) && next.slice(name.length + 4, -1);
      return term ? `${name} adds up ${term}` : `${name} starts at ${first} and becomes ${next}`;
    })
    .join('; ');
}

/**
 * Shows the invariants of the final totals. Base, step and conclusion are all made from the one text by substitution,
 * so they cannot but fit. `steps` argue about one more item, and may use the invariants.
 */
export function induction(fold: Fold, keeps: readonly Invariant[], ...steps: Step[]): Step {
  return (outer) => {
    const totals = Object.keys(fold.totals);
    const invariants = keeps.map((kept) =>
      typeof kept === 'string' ? { text: kept } : { text: kept[0], hints: kept[1] },
    );
    const at = (argument: Argument, moment: 0 | 1): ((term: Term) => Term) => {
      const values = totals.map((name) => [name, argument.parse(fold.totals[name][moment])] as const);
      for (const [name, term] of values) requireFits(argument, name, term);
      return renaming(Object.fromEntries(values));
    };
    for (const name of totals) outer.introduce(name, true);
    outer.say(`By induction over ${fold.over}:`);

    const inner = outer.within(totals);
    const fixed = inner.names;
    const clash = fold.each.find((name) => fixed.includes(name) || totals.includes(name));
    if (clash) throw new Error(`${clash} cannot both be fixed and differ from item to item`);
    for (const { text, hints } of invariants) {
      const first = at(inner, 0)(inner.parse(text));
      const loose = namesIn(first).find((name) => !fixed.includes(name));
      if (loose) throw new Error(`${text} speaks of ${loose}, which is neither fixed nor a total`);
      inner.oblige(`at first, ${text}`, first, { via: hints?.via });
    }

    for (const { text } of invariants) inner.add(inner.parse(text), `so far, ${text}`);
    for (const step of [given(...fold.given), ...steps]) step(inner);
    for (const { text, hints } of invariants)
      inner.oblige(`one more keeps ${text}`, at(inner, 1)(inner.parse(text)), hints);
    inner.requireSatisfiable(`the premises for ${fold.over} can be met`);
    inner.say(`${describe(fold.totals)}.`);

    outer.say(`That keeps ${inWords(invariants.map(({ text }) => text))}.`);
    for (const { text } of invariants) outer.add(outer.parse(text), text);
  };
}

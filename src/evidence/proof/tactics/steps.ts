// The language in which proofs are written. Each step says a formula and gives its reasons, and the kernel makes it a fact.
import type { ProtocolFactory } from '../../../model/protocol.ts';
import { parse, type Scope } from '../../../symbolic/formula.ts';
import { type Range, rangeOf, unfolded } from '../../../symbolic/logic.ts';
import { constant, namesIn, subterms, type Term, TRUE } from '../../../symbolic/term.ts';
import type { Cover } from '../kernel/cover.ts';
import type { Fact } from '../kernel/index.ts';
import * as kernel from '../kernel/index.ts';
import { LAWS, type Law, type LawId } from '../kernel/laws.ts';
import { type Definitions, defining, isRandom, MODEL } from '../kernel/model.ts';
import { atomsOf } from '../kernel/shapes.ts';
import { instantiated, prove, type Reasons } from './automation.ts';

export interface Statement {
  /** Names for terms, in turn. */
  readonly where?: Definitions;
  /** Each holds in every run. */
  readonly given?: readonly string[];
  readonly shows: readonly string[];
}

/** A statement with its proof. The last step of the proof must say just what the statement shows. */
export interface Lemma extends Statement {
  /** Its name, and what it says in words. A claim's own lemma takes these from the claim. */
  readonly title?: string;
  readonly says?: string;
  proof(steps: Steps): void;
}

/** Terms for variables. */
type Values = Readonly<Record<string, string>>;

export interface Step {
  readonly facts: readonly Fact[];
  /** The lines of the proof that it is, or comes from. */
  readonly lines: readonly Line[];
  /** The same for other values of its variables. */
  at(values: Values): Step;
}

/** An earlier step, the names of definitions to unfold, or the index at which to use a ∀ or meet a ∃. */
type Reason = Step | string | { readonly witness: string };

export interface Line {
  /** Absent for a remark. */
  readonly formula?: string;
  readonly words: string;
  readonly cites: readonly Line[];
  readonly facts: readonly Fact[];
  readonly used?: Derivation;
  readonly law?: LawId;
}

type Rule = (formula: string, ...reasons: Reason[]) => Step;

export interface Steps {
  /** The premises of the statement. Like all that is `known`, they need no citing where a step has all their terms. */
  readonly given: readonly Step[];
  readonly shows: readonly string[];
  /** The statement follows by arithmetic. */
  conclude(...reasons: Reason[]): Step;
  /** Tells the reader what comes next. */
  say(remark: string): void;
  define(definitions: Definitions): void;
  /** Later steps may use this one without citing it. */
  known(step: Step): Step;
  /** By arithmetic. */
  have: Rule;
  /** By the protocol's own functions. It may name p, T, c and useful of node v in rounds t and t + 1, or in round 0. */
  fromCode(formula: string): Step;
  /** Another lemma, with terms for its variables. Its premises must follow from the reasons. */
  use(lemma: Lemma, values?: Values, ...reasons: Reason[]): Step;
  /** A law, with its terms in order, and then the reasons for what it needs. A term with holes is written `u ↦ p(u, t)`. */
  law(name: keyof typeof LAWS, terms: readonly string[], ...reasons: Reason[]): Step;
  /** Compares sums term by term. `over` is their range as a Σ writes it, such as `v` or `s ≤ t < h`. */
  summing(over: string, formula: string, ...reasons: Reason[]): Step;
  /** Compares means run by run. They are taken at the round of the first E or Pr in the formula. */
  expecting: Rule;
  /** `over` is `t` or `s ≤ t`. The reasons serve the first case and the step alike. */
  induction(over: string, formula: string, ...reasons: Reason[]): Step;
  cover(cover: Cover): Step;
}

/** A lemma that the kernel has proved. */
export interface Derivation {
  readonly lemma: Lemma;
  readonly fact: Fact;
  readonly lines: readonly Line[];
  readonly definitions: Definitions;
}

const conjuncts = (term: Term): Term[] => (term.op === 'and' ? term.args.flatMap(conjuncts) : [term]);
const putting = (terms: readonly (readonly string[])[]): string =>
  terms.length > 0 ? `with ${terms.map((pair) => pair.join(' := ')).join(', ')}` : '';
const isStep = (reason: Reason): reason is Step => typeof reason === 'object' && 'facts' in reason;

const scopes = new WeakMap<Statement, Scope>();
export const scopeOf = (statement: Statement): Scope =>
  scopes.get(statement) ?? (scopes.set(statement, defining(MODEL, statement.where ?? {})).get(statement) as Scope);
export const conclusionOf = ({ shows }: Statement): string =>
  shows.length === 1 ? shows[0] : shows.map((formula) => `(${formula})`).join(' ∧ ');

function derive(lemma: Lemma): Derivation {
  let scope = scopeOf(lemma);
  const definitions = { ...lemma.where };
  const lines: Line[] = [];
  const known: Fact[] = [];
  const term = (text: string): Term => parse(text, scope);
  const terms = (values: Values): Record<string, Term> =>
    Object.fromEntries(Object.entries(values).map(([name, text]) => [name, term(text)]));
  /** The letters that a formula speaks of all values of. */
  const lettersIn = (text: string): Term[] =>
    [...text.matchAll(/[∀∃](?:\((?:[^()]*? ≤ )?)?([\p{L}\d₀-₉]+′?)/gu)].map(([, name]) => MODEL(name, []) as Term);

  /** `open` is the same facts with those letters as variables. */
  function stepOf(facts: readonly Fact[], from: readonly Line[], letters: readonly Term[] = []): Step {
    const open = (fact: Fact): Fact => (letters.length > 0 ? kernel.specialise(fact, letters) : fact);
    return {
      facts,
      lines: from,
      at: (values) =>
        stepOf(
          facts.map((fact) => instantiated(open(fact), terms(values))),
          from,
        ),
    };
  }

  function line(formula: string, words: string, fact: Fact, reasons: readonly Reason[], by?: Partial<Line>): Step {
    const cites = [...new Set(reasons.filter(isStep).flatMap((step) => step.lines))];
    lines.push({ formula, words, cites, facts: [fact], ...by });
    return stepOf([fact], lines.slice(-1), lettersIn(formula));
  }

  function reasonsOf(reasons: readonly Reason[], indices: readonly Term[]): Reasons {
    const unfold = reasons.flatMap((reason) => (typeof reason === 'string' ? reason.split(' ') : []));
    const witnesses = reasons.flatMap((reason) =>
      typeof reason === 'object' && 'witness' in reason ? term(reason.witness) : [],
    );
    return { cited: reasons.filter(isStep).flatMap(({ facts }) => facts), known, unfold, indices, witnesses };
  }

  /** Proves what a rule needs. That a term is known by some round needs none of the reasons. */
  const prover =
    (title: string, reasons: readonly Reason[], indices: readonly Term[] = []): kernel.Prover =>
    (needed) => {
      const ready = [...reasonsOf(reasons, []).cited, ...known].find(({ says }) => unfolded(says) === unfolded(needed));
      if (ready || needed === TRUE) return kernel.restate(ready ?? kernel.TRUTH, needed);
      const free = indices.filter((index) => !subterms(needed).includes(index));
      return prove(title, needed, reasonsOf(reasons, [...new Set(free)]));
    };

  function rangeIn(over: string): [index: Term, range: Range] {
    const range = rangeOf(term(`∀${over.includes(' ') ? `(${over})` : over}: n = n`));
    return [lettersIn(`∀(${over})`)[0], range];
  }

  const premises = (lemma.given ?? []).flatMap((text) => conjuncts(term(text)));
  const given = (lemma.given ?? []).map((text) => {
    const facts = conjuncts(term(text)).map(kernel.assume);
    known.push(...facts);
    return stepOf(facts, [], lettersIn(text));
  });

  /** A premise such as t < H, on a round or node of which the statement assumes nothing, becomes a condition. */
  const isCondition = (premise: Term): boolean =>
    atomsOf(premise).every(({ op }) => op === 'variable' || op === 'defined') &&
    !isRandom(premise) &&
    namesIn(premise).some((name) => /^[jtuvw]$/.test(name) && !namesIn(...premises).includes(name));

  /** With each other premise that the statement lacks proved from the reasons. */
  function withPremisesMet(fact: Fact, title: string, reasons: readonly Reason[], letters: readonly Term[] = []): Fact {
    const prove = prover(`${title}: a premise`, reasons, letters);
    return fact.premises
      .filter((premise) => !premises.includes(premise))
      .reduce((last, one) => (isCondition(one) ? kernel.discharge(one, last) : kernel.meet(last, prove(one))), fact);
  }

  const steps: Steps = {
    given,
    shows: lemma.shows,
    conclude(...reasons) {
      const formula = conclusionOf(lemma);
      const fact = prover(formula, reasons, lettersIn(formula))(parse(formula, scopeOf(lemma)));
      return line(formula, '', fact, reasons);
    },
    say: (words) => void lines.push({ words, cites: [], facts: [] }),
    define(more) {
      scope = defining(scope, more);
      Object.assign(definitions, more);
    },
    known(step) {
      known.push(...step.facts.flatMap((fact) => kernel.split(fact)));
      return step;
    },
    have: (formula, ...reasons) =>
      line(formula, '', prover(formula, reasons, lettersIn(formula))(term(formula)), reasons),
    fromCode: (formula) =>
      line(formula, 'from the code', withPremisesMet(kernel.fromCode(formula, term(formula)), formula, []), []),
    use(used, values = {}, ...reasons) {
      const derivation = general(used);
      const fact = kernel.substitute(derivation.fact, terms(values));
      const letters = (used.given ?? []).flatMap(lettersIn);
      const met = withPremisesMet(fact, used.title ?? conclusionOf(used), reasons, letters);
      return line(conclusionOf(used), putting(Object.entries(values)), met, reasons, { used: derivation });
    },
    law(name, texts, ...reasons) {
      const fillings = texts.map((text): kernel.Filling => {
        const [holes, body] = text.split(' ↦ ');
        return body ? { holes: holes.split(' ').map(term), body: term(body) } : term(text);
      });
      const holes = fillings.flatMap((filling) => ('holes' in filling ? filling.holes : []));
      const law: Law = LAWS[name];
      const fact = kernel.byLaw(law, fillings, prover(`${name} of ${texts.join(', ')}`, reasons, holes));
      const names = law.of.replaceAll('(', '').split(' ');
      return line(law.gives, putting(texts.map((text, i) => [names[i], text])), fact, reasons, { law: law.id });
    },
    summing(over, formula, ...reasons) {
      const [index, range] = rangeIn(over);
      const fact = kernel.bySumming(term(formula), range as Required<Range>, prover(formula, reasons, [index]));
      return line(formula, `summing over ${index.name}`, fact, reasons);
    },
    expecting(formula, ...reasons) {
      const goal = term(formula);
      const [, round, tossing] = (firstMeanIn(goal) as Term).args;
      const [inEveryRun, isKnown] = [
        prover(formula, reasons, lettersIn(formula)),
        prover(`${formula}: what is known`, []),
      ];
      let asked = 0;
      const fact = kernel.byLinearity(goal, round, tossing, (needed) => (asked++ === 0 ? inEveryRun : isKnown)(needed));
      return line(formula, 'taking means', fact, reasons);
    },
    induction(over, formula, ...reasons) {
      const [index, [first]] = rangeIn(over);
      let asked = 0;
      const cases = [prover(`at first, ${formula}`, reasons), prover(`one more keeps ${formula}`, reasons)];
      const fact = kernel.induction(term(formula), index, first, (needed) => cases[asked++](needed));
      return line(
        first === constant(0) ? formula : `${over} ⇒ ${formula}`,
        `by induction on ${index.name}`,
        fact,
        reasons,
      );
    },
    cover: (cover) => line(kernel.coverBy(cover.regions.length), '', kernel.byCover(cover), [], { law: 'geometry' }),
  };
  lemma.proof(steps);
  const [fact = kernel.TRUTH] = lines.findLast(({ facts }) => facts.length > 0)?.facts ?? [];
  return { lemma, fact, lines, definitions };
}

function firstMeanIn(term: Term): Term | undefined {
  if (term.op === 'mean') return term;
  if (term.op === 'or') return firstMeanIn(term.args[1]);
  return ['sum', 'all'].includes(term.op) ? undefined : term.args.map(firstMeanIn).find(Boolean);
}

const derivations = new WeakMap<Lemma, Derivation | Error>();

/** For any protocol. Proofs share their lemmas, and each is derived once. */
function general(lemma: Lemma): Derivation {
  try {
    if (!derivations.has(lemma)) derivations.set(lemma, derive(lemma));
  } catch (error) {
    derivations.set(lemma, error as Error);
  }
  const found = derivations.get(lemma) as Derivation | Error;
  if (found instanceof Error) throw found;
  return found;
}

/** Throws unless the lemma, and every lemma that it uses, is proved of this protocol. */
export function derivationOf(lemma: Lemma, rules: ProtocolFactory): Derivation {
  const all = new Set([general(lemma)]);
  for (const { lemma: own, fact, lines } of all) {
    const term = (text: string): Term => parse(text, scopeOf(own));
    kernel.requireProves(fact, (own.given ?? []).map(term).flatMap(conjuncts), term(conclusionOf(own)), rules);
    for (const { used } of lines) if (used) all.add(used);
  }
  return general(lemma);
}

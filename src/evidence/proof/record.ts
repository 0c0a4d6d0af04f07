// A finished proof as plain data, for reports: the very steps that the kernel checked, each with its obligations.
import { digest } from '../../files/write.ts';
import type { ProtocolFactory } from '../../model/protocol.ts';
import { type CodeObligation, obligationsFromCode } from './code/facts.ts';
import type { Fact } from './kernel/index.ts';
import { LAW_NAMES, type LawId } from './kernel/laws.ts';
import type { Definitions } from './kernel/model.ts';
import type { Derivation, Lemma } from './tactics/steps.ts';

export interface RecordedStep {
  /** Absent for a remark. */
  readonly formula?: string;
  readonly words: string;
  /** Earlier steps of the same lemma, by their place in it. */
  readonly cites: readonly number[];
  /** The key of the lemma, or the law, that it applies. */
  readonly lemma?: string;
  readonly law?: LawId;
  /** By their place among those of the whole proof. */
  readonly obligations: readonly number[];
  /** The lines of the protocol that it reads. */
  readonly lines: readonly number[];
}

export interface RecordedLemma extends Omit<Lemma, 'proof'> {
  /** The same in every proof that uses this lemma. */
  readonly key: string;
  /** Those of its statement, and those that its proof adds. */
  readonly definitions: Definitions;
  readonly steps: readonly RecordedStep[];
}

export interface ProofRecord {
  /** Each after those that it uses, and so the claim's own last. */
  readonly lemmas: readonly RecordedLemma[];
  /** Standalone SMT-LIB files, each unsatisfiable. */
  readonly obligations: readonly string[];
  readonly laws: readonly LawId[];
}

const keyOf = ({ where, given, shows }: Lemma): string => digest(JSON.stringify([where, given, shows])).slice(0, 8);

export function recordOf(whole: Derivation, rules: ProtocolFactory): ProofRecord {
  const lemmas = new Map<Derivation, RecordedLemma>();
  const texts = new Map<string, number>();
  const laws = new Set<LawId>();
  const seen = new Set<Fact>();

  /** This fact and all that it comes from, but for those that an earlier step has accounted for. */
  const newIn = (fact: Fact): Fact[] => (seen.size === seen.add(fact).size ? [] : [...fact.from.flatMap(newIn), fact]);
  const placeOf = (text: string): number => texts.get(text) ?? texts.set(text, texts.size).size - 1;

  function record(derivation: Derivation): void {
    const { lemma, lines, definitions } = derivation;
    for (const { used } of lines) if (used && !lemmas.has(used)) record(used);
    const steps = lines.map(({ formula, words, cites, facts, used, law }): RecordedStep => {
      const own = facts.flatMap(newIn);
      const obligations = own.flatMap(({ from, reads, obligations }) =>
        from.length > 0
          ? obligations
          : [...obligations, ...reads.flatMap((reading) => obligationsFromCode(reading, rules))],
      );
      for (const id of own.flatMap((fact) => fact.laws)) laws.add(id);
      return {
        formula,
        words,
        cites: cites.map((line) => lines.indexOf(line)),
        lemma: used && keyOf(used.lemma),
        law,
        obligations: [...new Set(obligations.map(({ text }) => placeOf(text)))],
        lines: obligations.flatMap((one) => ('lines' in one ? (one as CodeObligation).lines : [])),
      };
    });
    const { proof: _, ...statement } = lemma;
    lemmas.set(derivation, { key: keyOf(lemma), ...statement, definitions, steps });
  }
  record(whole);
  const ids = Object.keys(LAW_NAMES) as LawId[];
  return { lemmas: [...lemmas.values()], obligations: [...texts.keys()], laws: ids.filter((id) => laws.has(id)) };
}

/** The claim's own statement and steps, a line each. */
export function outlineOf({ lemmas }: ProofRecord): string[] {
  const { definitions, given = [], steps } = lemmas[lemmas.length - 1];
  const titleOf = (key?: string): string | undefined => lemmas.find((lemma) => lemma.key === key)?.title;
  const text = JSON.stringify([given, steps]);
  return [
    ...Object.entries(definitions)
      .filter(([head]) => text.includes(head.replace(/\(.*/, '(')))
      .map(([head, definition]) => `Let ${head} = ${[definition].flat()[0]}.`),
    ...given.map((premise) => `Suppose ${premise}.`),
    ...steps.map(({ formula, words, lemma, law }) => {
      const why = [titleOf(lemma), law, words].filter(Boolean).join(', ');
      return formula ? `${formula}${why && ` (${why})`}.` : words;
    }),
  ];
}

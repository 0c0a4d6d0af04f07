// What a proof asks of a protocol's code, found without checking any of its steps. The steps are the same for every protocol.
import { parse } from '../../../symbolic/formula.ts';
import type { Reading } from '../code/facts.ts';
import { type Definitions, defining } from '../kernel/model.ts';
import { type Lemma, type Step, scopeOf } from './steps.ts';

const UNCHECKED: Step = { facts: [], lines: [], at: () => UNCHECKED };
const skip = (): Step => UNCHECKED;

const found = new WeakMap<Lemma, readonly Reading[]>();

export function readingsOf(lemma: Lemma): readonly Reading[] {
  const known = found.get(lemma);
  if (known) return known;
  const readings: Reading[] = [];
  const definitions: Definitions[] = [];
  lemma.proof({
    given: (lemma.given ?? []).map(skip),
    shows: lemma.shows,
    ...{ say: skip, known: skip, have: skip, conclude: skip },
    ...{ law: skip, summing: skip, expecting: skip, induction: skip, cover: skip },
    define: (more) => definitions.push(more),
    fromCode(title) {
      readings.push({ title, formula: parse(title, definitions.reduce(defining, scopeOf(lemma))) });
      return UNCHECKED;
    },
    use(used) {
      readings.push(...readingsOf(used));
      return UNCHECKED;
    },
  });
  found.set(lemma, [...new Set(readings)]);
  return readingsOf(lemma);
}

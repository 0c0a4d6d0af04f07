import { narrateTrace } from '../engines/narrate.ts';
import type { Trace } from '../engines/trace.ts';
import { InputError } from '../input/error.ts';
import type { ProtocolFactory } from '../model/protocol.ts';
import { labelOf, type Subject } from '../protocols/index.ts';
import type { Check, Refutation } from './check.ts';
import { closest, describe, type Inequality } from './inequality.ts';
import type { Scope } from './verdict.ts';
import type { Witness } from './witness.ts';

/** The inequalities that must hold in a case, or undefined if the case misses the premise. */
export type Predicate<Case> = (value: Case, rules: ProtocolFactory) => readonly Inequality[] | undefined;

/** How a kind of case is saved, read back and told. */
export interface CaseFormat<Case> {
  readonly format: Witness['format'];
  save(value: Case, subject: Subject): Witness;
  load(witness: Witness): Case;
  narrate(value: Case, subject: Subject): string[];
  /** The numbers whose ranges a sample reports. */
  sizes?(value: Case): object;
}

export const TRACES: CaseFormat<Trace> = {
  format: 'jadecheck-trace',
  save: (trace, subject) => ({
    format: 'jadecheck-trace',
    ...trace,
    protocol: { ...trace.protocol, ...labelOf(subject) },
  }),
  load: (witness) => witness as Trace,
  narrate: (trace, { rules }) => narrateTrace(trace, rules),
  sizes: ({ points, rounds }) => ({ nodes: points.length, rounds: rounds.length }),
};

const isRecord = (value: unknown): value is object => typeof value === 'object' && !!value && !Array.isArray(value);

export function values<Case>(accepts: (value: unknown) => boolean): CaseFormat<Case> {
  return {
    format: 'jadecheck-value',
    save: (value, subject) => ({ format: 'jadecheck-value', protocol: labelOf(subject), value }),
    load(witness) {
      if ('value' in witness && accepts(witness.value)) return witness.value as Case;
      throw new InputError(
        'value: not a case of this claim; a field is missing, or outside the range that it is read in',
      );
    },
    sizes: (value) => (isRecord(value) ? value : {}),
    narrate: (value) =>
      isRecord(value)
        ? Object.entries(value).map(([field, part]) => `${field} = ${JSON.stringify(part).replaceAll('"', '')}`)
        : [JSON.stringify(value)],
  };
}

export function refute<Case>(
  { save, narrate }: CaseFormat<Case>,
  value: Case,
  subject: Subject,
  scope: Scope,
  missed: Inequality,
  how: string,
): Refutation {
  const evidence = `${describe(missed)}; ${how}`;
  return { scope, missed, evidence, witness: save(value, subject), lines: narrate(value, subject) };
}

export function replaying<Case>(
  name: string,
  caseFormat: CaseFormat<Case>,
  predicate: Predicate<Case>,
): Pick<Check, 'name' | 'format' | 'replay'> {
  return {
    name,
    format: caseFormat.format,
    replay(witness, subject) {
      const value = caseFormat.load(witness);
      const worst = closest(predicate(value, subject.rules) ?? []);
      const violated = worst?.holds === false;
      const evidence = worst ? describe(worst) : 'the case does not meet the premise';
      return { violated, evidence, lines: caseFormat.narrate(value, subject), missed: violated ? worst : undefined };
    },
  };
}

import { stripVTControlCharacters } from 'node:util';
import * as z from 'zod';
import { acceptable } from '../compare/accept.ts';
import { BENCHMARKS, ownBenchmark } from '../compare/benchmarks.ts';
import type { ProofChange } from '../compare/claims.ts';
import { DEFAULT_TOLERANCE } from '../compare/criteria.ts';
import { type Answer, ask, conclude, type Question, questionsAfter, questionsOf } from '../compare/index.ts';
import type { Measured } from '../compare/paired.ts';
import { comparisonDocument } from '../compare/report.ts';
import { documentText } from '../document/blocks.ts';
import type { Claim } from '../evidence/claim.ts';
import { withOwn } from '../evidence/own.ts';
import { validate } from '../files/validate.ts';
import jade from '../model/jade.ts';
import type { ProtocolFactory } from '../model/protocol.ts';
import { type CheckOptions, checkOptions, type Rules, type ScenarioInput, scenarioOf, subjectOf } from './input.ts';

export interface CompareOptions extends CheckOptions {
  /** Jade by default. */
  readonly against?: ProtocolFactory;
  /** Known losses, which do not fail: ids of claims, and SCENARIO:MEASURE. */
  readonly accept?: readonly string[];
  /** Any difference in behaviour is a regression. */
  readonly strict?: boolean;
  /** The share by which a measure may change and still be the same; 0.05 by default. */
  readonly tolerance?: number;
  /** By name, to be measured as well as the fixed ones. */
  readonly scenarios?: Readonly<Record<string, ScenarioInput>>;
}

export interface CompareResult {
  readonly regression: boolean;
  readonly differs: boolean;
  /** The ids of the claims that it breaks. */
  readonly broken: readonly string[];
  /** What became of each proof that speaks of the protocol. */
  readonly proofs: readonly ProofChange[];
  readonly measures: readonly (Measured & { readonly scenario: string })[];
  /** What `jadecheck compare` would print, counterexamples included. */
  readonly report: string;
}

const criteriaOf = checkOptions.extend({
  strict: z.boolean().default(false),
  accept: z.array(z.string()).default([]),
  tolerance: z.number().min(0).lt(1).default(DEFAULT_TOLERANCE),
});

export function compareOn<Own>(known: readonly Claim[], protocol: Rules<Own>, options: CompareOptions): CompareResult {
  const { against = jade, scenarios = {}, ...rest } = options;
  const { parameters, ...given } = validate(criteriaOf, rest);
  const subjects = [subjectOf(protocol, 'the protocol', parameters), subjectOf(against, 'against')] as const;
  const claims = withOwn(known, subjects[0]);
  const own = Object.entries(scenarios).map(([name, input]) => ownBenchmark(name, scenarioOf(input, name)));
  const criteria = { ...given, accept: acceptable(given.accept, claims, [...BENCHMARKS, ...own]) };
  const answer = (question: Question): Answer => ask(question, claims, subjects, criteria);
  const first = questionsOf(claims, own, criteria).map(answer);
  const later = first.flatMap((one) => questionsAfter(one, claims, criteria)).map(answer);
  const conclusion = conclude([...first, ...later], claims, criteria);
  // A copy of Jade often keeps its name.
  const [ours, theirs] = subjects.map(({ name }) => name);
  const names = {
    candidate: { name: ours === theirs ? `your ${ours}` : ours, parameters: subjects[0].parameters },
    baseline: { name: theirs },
    warnings: subjects.flatMap(({ warnings }) => warnings),
  };
  const document = comparisonDocument({ ...conclusion, ...names }, [subjects[0].rules, subjects[1].rules]);
  return {
    regression: conclusion.regression,
    differs: conclusion.differs,
    broken: conclusion.claims.filter(({ outcome }) => outcome === 'broken').map(({ id }) => id),
    proofs: conclusion.proofs,
    measures: conclusion.scenarios.flatMap(({ name, measures }) => measures.map((one) => ({ scenario: name, ...one }))),
    report: stripVTControlCharacters(documentText(document)),
  };
}

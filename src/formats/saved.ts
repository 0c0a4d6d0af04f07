import * as z from 'zod';
import { describeExcess } from '../adversaries/enforce.ts';
import type { Scenario } from '../engines/scenario.ts';
import type { Trace } from '../engines/trace.ts';
import { ERROR_BUDGET } from '../evidence/judge.ts';
import { type Counterexample, versionFor } from '../evidence/witness.ts';
import { readJson } from '../files/json.ts';
import { stringify } from '../files/stringify.ts';
import { inFile, type Note } from '../files/text.ts';
import { longList, validate } from '../files/validate.ts';
import { InputError } from '../input/error.ts';
import { LIMITS, requireWithin } from '../input/limits.ts';
import { findExcess } from '../model/bound.ts';
import { sum } from '../model/measures.ts';
import {
  length,
  names,
  nodeList,
  ownParameters,
  playable,
  points,
  protocol,
  requireConsistent,
  requireNodes,
  requireWholeBound,
  roundCount,
  scenario,
  share,
} from './scenario.ts';

const version = z.literal([1, 2], 'expected 1 or 2; a later version needs a later jadecheck');
const check = z.string().optional();

const saved = z.discriminatedUnion('format', [
  z.strictObject({
    format: z.literal('jadecheck-trace'),
    version,
    claim: z.string().optional(),
    check,
    points,
    range: length.optional(),
    names,
    protocol,
    window: roundCount.optional(),
    epsilon: share.optional(),
    rounds: longList(z.strictObject({ jammed: nodeList, senders: nodeList }), 0, LIMITS.traceRounds),
  }),
  z.strictObject({
    format: z.literal('jadecheck-value'),
    version,
    claim: z.string(),
    check,
    protocol: z.strictObject({ name: z.string(), parameters: ownParameters }),
    value: z.json(),
  }),
  z.strictObject({
    format: z.literal('jadecheck-runs'),
    version,
    claim: z.string(),
    check,
    scenario,
    seeds: longList(z.int(), 1, 10_000).refine((seeds) => new Set(seeds).size === seeds.length, 'a seed is repeated'),
    alpha: z.number().gt(0).max(ERROR_BUDGET),
  }),
]);

function requireConsistentTrace(trace: Trace): void {
  const { points, rounds, names, window, epsilon } = trace;
  if (names && names.length !== points.length)
    throw new InputError(`names: ${names.length} names for ${points.length} points`);
  const entries = sum(rounds, ({ jammed, senders }) => jammed.length + senders.length);
  requireWithin('traceEntries', entries, 'node numbers in a trace');
  for (const [t, round] of rounds.entries()) {
    for (const field of ['jammed', 'senders'] as const) {
      requireNodes(`rounds[${t}].${field}`, round[field], points.length);
      if (new Set(round[field]).size < round[field].length)
        throw new InputError(`rounds[${t}].${field}: a node is listed twice`);
    }
  }
  requireWholeBound('', trace);
  if (window === undefined || epsilon === undefined) return;
  for (const [v, spans] of jammedSpans(trace).entries()) {
    const excess = findExcess(spans, { window, epsilon });
    if (excess)
      throw new InputError(`rounds: the jamming is not bounded: ${describeExcess(v, excess, { window, epsilon })}`);
  }
}

/** When each node is jammed. A table of all nodes by all rounds could be far larger than the file. */
function jammedSpans({ points, rounds }: Trace): [number, number][][] {
  const spans = points.map((): [number, number][] => []);
  for (const [t, { jammed }] of rounds.entries()) {
    for (const v of jammed) {
      const last = spans[v].at(-1);
      if (last?.[1] === t) last[1]++;
      else spans[v].push([t + 1, t + 1]);
    }
  }
  return spans;
}

/** Reads a trace, or a counterexample of any kind. */
export function readSaved(path: string, note?: Note): Counterexample {
  const json = readJson(path, note);
  return inFile(path, () => {
    const read = validate(saved, json);
    if (read.format === 'jadecheck-trace') requireConsistentTrace(read);
    if (read.format !== 'jadecheck-runs') return read;
    requireConsistent(read.scenario);
    return { ...read, scenario: playable(read.scenario) };
  });
}

/** A trace as a file, a round to a line. One too large to read back is refused. */
export function traceFile({ rounds, ...rest }: Trace): string {
  const head = stringify({ format: 'jadecheck-trace', version: versionFor(rest.protocol), ...rest }).replace(
    /\s*}\n$/,
    '',
  );
  const file = `${head},\n  "rounds": [\n${rounds.map((round) => JSON.stringify(round)).join(',\n')}\n  ]\n}\n`;
  requireWithin('fileBytes', file.length, 'bytes in a trace; play fewer rounds');
  return file;
}

export function requireTraceable({ histories, held }: Pick<Scenario, 'histories' | 'held'>): void {
  if (histories || held) throw new InputError('--trace: a trace cannot hold `histories` or `held` nodes');
}

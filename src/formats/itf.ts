// The Informal Trace Format of Quint and Apalache. It has no floats, so a number that need not be whole is a string.
import { buildNetwork } from '../engines/grid.ts';
import { networkOf } from '../engines/scenario.ts';
import type { Simulation } from '../engines/simulation.ts';
import { beginSource, outline, type Source } from '../evidence/witness.ts';
import { InputError } from '../input/error.ts';
import { requireWithin } from '../input/limits.ts';
import { sum } from '../model/measures.ts';
import { members, upTo } from '../model/node-set.ts';
import type { Protocol, ProtocolFactory } from '../model/protocol.ts';

type Fields = Record<string, number | boolean | undefined>;

const integer = (value: number): object => ({ '#bigint': String(BigInt(value)) });
const setOf = (nodes: readonly number[]): object => ({ '#set': nodes.map(integer) });

/** A node with no value is left out, as a held one is from the protocol's fields. */
function byNode({ network }: Simulation, value: (v: number) => unknown): object {
  const pairs = network.points.map((_, v) => [integer(v), value(v)]);
  return { '#map': pairs.filter((pair) => pair[1] !== undefined) };
}

/** Refuses what cannot be written, before any work is done. */
export function requireItf(source: Source | undefined): void {
  if (!source) throw new InputError('--itf: this counterexample is a plain value, with no rounds; leave out --itf');
  const { nodes, rounds } = outline(source);
  requireWithin('itfNodeRounds', nodes * rounds, 'nodes × rounds for --itf; shorten the run, or use --html');
  const { neighbours } = 'points' in source ? buildNetwork(source.points, source.range) : networkOf(source);
  requireWithin(
    'itfEdges',
    sum(neighbours, ({ length }) => length) / 2,
    'edges for --itf; use a sparser network, or --html',
  );
}

function* eachRound(source: Source, rules: ProtocolFactory): Generator<Simulation> {
  const run = beginSource(source, rules);
  yield run;
  for (const _ of upTo(outline(source).rounds)) {
    run.advance();
    yield run;
  }
}

/** A variable has one type throughout, so a field is an integer only if it is whole in every round. */
function fractionalFields(runs: Iterable<Simulation>): Set<string> {
  const found = new Set<string>();
  for (const run of runs) {
    for (const v of run.network.points.keys()) {
      for (const [field, value] of Object.entries(run.state(v) as Fields))
        if (typeof value === 'number' && !Number.isInteger(value)) found.add(field);
    }
  }
  return found;
}

function variables(run: Simulation, fractional: ReadonlySet<string>): object {
  const fields = Object.keys(run.protocol.initial as Fields).map((field) => [
    `state_${field}`,
    byNode(run, (v) => {
      const value = (run.state(v) as Fields)[field];
      if (typeof value !== 'number') return value;
      return fractional.has(field) ? String(value) : integer(value);
    }),
  ]);
  return {
    round: integer(run.round),
    jammed: setOf(members(run.jammed)),
    senders: setOf(run.senders),
    seen: byNode(run, (v) => (run.round === 0 ? 'nothing' : run.seen(v))),
    p: byNode(run, (v) => String(run.probability(v))),
    ...Object.fromEntries(fields),
  };
}

/** Apalache wants the type of every variable. */
function typesOf({ initial }: Protocol, fractional: ReadonlySet<string>): Record<string, string> {
  const fields = Object.entries(initial as Fields).map(([field, value]) => [
    `state_${field}`,
    `Int -> ${typeof value === 'boolean' ? 'Bool' : fractional.has(field) ? 'Str' : 'Int'}`,
  ]);
  const sets = { jammed: 'Set(Int)', senders: 'Set(Int)' };
  return {
    round: 'Int',
    ...sets,
    seen: 'Int -> Str',
    p: 'Int -> Str',
    ...Object.fromEntries(fields),
    neighbours: 'Int -> Set(Int)',
  };
}

/** State 0 is before the first round, and state t after round t. Each must have every variable, but only the first fills in the graph. */
export function itfFile(source: Source, rules: ProtocolFactory, tried?: { claim: string; violated: boolean }): string {
  const fractional = fractionalFields(eachRound(source, rules));
  const states: string[] = [];
  let varTypes: Record<string, string> = {};
  for (const run of eachRound(source, rules)) {
    if (run.round === 0) varTypes = typesOf(run.protocol, fractional);
    const graph =
      run.round === 0 ? run.network.neighbours.map((around, v) => JSON.stringify([integer(v), setOf(around)])) : [];
    const values = JSON.stringify({ '#meta': { index: run.round }, ...variables(run, fractional) });
    states.push(`${values.slice(0, -1)},"neighbours":{"#map":[${graph}]}}`);
  }
  const meta = {
    format: 'ITF',
    description: `A run written by jadecheck${tried ? `, tried against ${tried.claim}` : ''}`,
    status: tried?.violated ? 'violation' : 'ok',
    varTypes,
  };
  const head = JSON.stringify({ '#meta': meta, params: [], vars: Object.keys(varTypes) }).slice(0, -1);
  return `${head},"states":[\n${states.join(',\n')}\n]}\n`;
}

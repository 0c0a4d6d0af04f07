import { dirname, isAbsolute, join } from 'node:path';
import * as z from 'zod';
import { ADAPTIVE_KINDS, type Jamming, type OptimalJamming } from '../adversaries/adversary.ts';
import { NEEDS_JAMMER } from '../adversaries/index.ts';
import { DEFAULT_PROTOCOL, nodeCount, type Scenario, type Topology } from '../engines/scenario.ts';
import { readJson } from '../files/json.ts';
import { inFile, type Note } from '../files/text.ts';
import { longList, validate } from '../files/validate.ts';
import { InputError } from '../input/error.ts';
import { LIMITS, requireWithin } from '../input/limits.ts';
import { OBSERVATIONS } from '../model/protocol.ts';
import { toNumber } from '../model/ratio.ts';
import { commaList } from '../text/words.ts';
import { cliqueNotes, readTopology } from '../topology/index.ts';
import type { Hints } from '../topology/table.ts';

function ratio(range: string, isInRange: (value: number) => boolean): z.ZodType<number | string> {
  const error = `expected a number or a fraction such as "1/24", ${range}`;
  return z
    .union([z.number(), z.string().regex(/^\s*[\d.]+\s*(\/\s*[\d.]+\s*)?$/, error)], error)
    .refine((value) => isInRange(toNumber(value)), error);
}

export const share = ratio('above 0 and at most 1', (value) => value > 0 && value <= 1);
const probability = ratio('from 0 to 1', (value) => value >= 0 && value <= 1);
const node = z.int().min(0);
export const nodeList = longList(node, 0, LIMITS.nodes);
export const length = z.number().positive();
export const roundCount = z.int().min(1).max(LIMITS.rounds);
const nodes = z.int().min(1).max(LIMITS.nodes);
const point = z.tuple([z.number(), z.number()]);
export const points = longList(point, 1, LIMITS.nodes);
export const names = longList(z.string(), 1, LIMITS.nodes).optional();

export const ownParameters = z.record(z.string(), z.number()).optional();

export const protocol = z
  .strictObject({
    name: z.string().default(DEFAULT_PROTOCOL.name),
    gamma: share.default(DEFAULT_PROTOCOL.gamma).describe('γ: p rises and falls by a factor of 1 + γ'),
    pHat: share.default(DEFAULT_PROTOCOL.pHat).describe('p̂: the greatest sending probability'),
    parameters: ownParameters.describe("Values for a protocol file's own parameters"),
  })
  .default(DEFAULT_PROTOCOL);

const topology = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.literal('uniform'), nodes, side: length }),
  z.strictObject({ kind: z.literal('gaussian'), nodes, sigma: length }),
  z.strictObject({ kind: z.literal('clique'), nodes }),
  z.strictObject({
    kind: z.literal('crowds'),
    crowds: longList(z.strictObject({ at: point, nodes }), 1, LIMITS.nodes),
  }),
  z.strictObject({ kind: z.literal('points'), points, range: length.optional(), names }),
]);

const file = z.strictObject({
  kind: z.literal('file'),
  path: z.string().min(1).describe('Node positions, relative to this scenario'),
  range: length.optional().describe('In the unit of x and y, or in metres for latitude and longitude'),
  coordinates: z
    .enum(['degrees', 'lat-lon', 'flat'])
    .optional()
    .describe('degrees: x is the longitude; lat-lon: x is the latitude; flat: neither'),
  columns: z
    .union([z.string(), z.array(z.string()).max(LIMITS.columns)])
    .optional()
    .describe('Names the columns in order, as in "id,-,x,y"; a dash skips one'),
  skipUnplaced: z.boolean().optional().describe('Leaves out the nodes that have no position'),
});

const bound = {
  window: roundCount.describe('T: the bound holds in every window of this many rounds or more'),
  epsilon: share.describe('ε: the share of each window that is left unjammed'),
};

const strategies = [
  z.strictObject({ kind: z.literal('none') }),
  z.strictObject({ kind: z.literal('random'), epsilon: probability }),
  z.strictObject({
    kind: z.literal('periodic'),
    period: roundCount,
    groups: longList(
      z.strictObject({
        nodes: z.union([nodeList, z.literal('all')], 'expected a list of node numbers, or "all"').nonoptional(),
        jam: longList(z.tuple([roundCount, roundCount]), 0, LIMITS.jsonContainers),
      }),
      0,
      LIMITS.nodes,
    ),
    window: bound.window.optional(),
    epsilon: bound.epsilon.optional(),
  }),
  z.strictObject({
    kind: z.enum(ADAPTIVE_KINDS),
    ...bound,
    uniform: z.literal([1, 'n']).optional(),
    groups: longList(nodeList, 0, LIMITS.nodes).optional(),
  }),
  z.strictObject({ kind: z.literal('bounded'), ...bound }).describe('Only a bound, for the jammer that --jammer names'),
] as const;

const optimal = z.strictObject({
  kind: z.literal('optimal'),
  ...bound,
  uniform: z.union([z.int().min(1), z.literal('n')], 'expected a whole number from 1, or "n"'),
});

export const scenario = z.strictObject({
  topology,
  protocol,
  adversary: z.discriminatedUnion('kind', [...strategies, optimal]),
  rounds: roundCount,
  seed: z.int().default(1),
  histories: longList(
    longList(z.tuple([z.enum(OBSERVATIONS), z.int().min(0).max(1_000_000)]), 0, 100),
    1,
    100,
  ).optional(),
  held: z.strictObject({ from: node, probability }).optional(),
});

/** What a user may write. Once read, a scenario holds its points and no longer depends on another file. */
const scenarioFile = scenario.extend({
  $schema: z.string().optional(),
  topology: z.discriminatedUnion('kind', [...topology.options, file]),
});

/** For editors. It knows each field, but not the rules that tie one to another. */
export function scenarioJsonSchema(): object {
  return { title: 'jadecheck scenario', ...z.toJSONSchema(scenarioFile, { io: 'input', target: 'draft-7' }) };
}

export type AnyScenario = Scenario<Jamming | OptimalJamming>;

export function requireNodes(field: string, listed: readonly number[], count: number): void {
  const stranger = listed.find((v) => v >= count);
  if (stranger !== undefined)
    throw new InputError(`${field}: there is no node ${stranger}; nodes are numbered 0 to ${count - 1}`);
}

export function requireWholeBound(prefix: string, { window, epsilon }: { window?: unknown; epsilon?: unknown }): void {
  if ((window === undefined) === (epsilon === undefined)) return;
  throw new InputError(
    `${prefix}${window === undefined ? 'window' : 'epsilon'}: missing; a bound takes both window and epsilon`,
  );
}

/** What no single field can tell. */
export function requireConsistent({ topology, adversary, held }: AnyScenario): void {
  const count = nodeCount(topology);
  requireWithin('nodes', count, 'nodes');
  if (held && held.from > count) requireNodes('held.from', [held.from], count);
  if (topology.kind === 'points' && topology.names && topology.names.length !== count) {
    throw new InputError(`topology.names: ${topology.names.length} names for ${count} points`);
  }
  if (adversary.kind === 'periodic') {
    requireWholeBound('adversary.', adversary);
    for (const [g, group] of adversary.groups.entries()) {
      if (group.nodes !== 'all') requireNodes(`adversary.groups[${g}].nodes`, group.nodes, count);
      const odd = group.jam.find(([from, to]) => from > to || to > adversary.period);
      if (odd)
        throw new InputError(
          `adversary.groups[${g}].jam: found [${odd.join(', ')}]; expected [from, to] with from ≤ to ≤ period (${adversary.period})`,
        );
    }
  } else if ('groups' in adversary && adversary.groups) {
    const grouped = adversary.groups.flat();
    requireNodes('adversary.groups', grouped, count);
    if (new Set(grouped).size < grouped.length)
      throw new InputError('adversary.groups: a node may be in one group only');
    if (adversary.uniform !== undefined) throw new InputError('adversary.uniform: give either uniform or groups');
  }
}

/** Refuses an adversary that has no strategy. A user's jammer takes the place of any, and keeps only its bound. */
export function playable({ adversary, ...rest }: AnyScenario, hasJammer = false, note?: Note): Scenario {
  if (hasJammer) return { ...rest, adversary: boundOnly(adversary, note) };
  if (adversary.kind === 'bounded') throw new InputError(NEEDS_JAMMER);
  if (adversary.kind !== 'optimal') return { ...rest, adversary };
  throw new InputError('adversary.kind: "optimal" is for `exact` and `attack`; to play a run, name a strategy');
}

function boundOnly(adversary: AnyScenario['adversary'], note?: Note): Jamming {
  if (!('window' in adversary) || adversary.window === undefined || adversary.epsilon === undefined)
    throw new InputError(
      `adversary: this "${adversary.kind}" has no window and epsilon to hold a jammer to; in a scenario, write ` +
        '{ "kind": "bounded", "window": 200, "epsilon": 0.3 }',
    );
  if ('uniform' in adversary && adversary.uniform !== 'n')
    note?.('adversary.uniform is not applied to a jammer, which decides node by node');
  return { kind: 'bounded', window: adversary.window, epsilon: adversary.epsilon };
}

/** How a file of positions is to be read. */
export interface Placing extends Hints {
  readonly range?: number;
}

/** A file of positions as a scenario's topology. */
export function placedFrom(
  path: string,
  placing: Placing,
  note?: Note,
): Extract<Topology, { kind: 'points' }> & { range: number } {
  const read = readTopology(path, placing.range, placing);
  const { notes, ...deployment } = read;
  for (const text of [...notes, ...cliqueNotes(path, read)]) note?.(text);
  return { kind: 'points', ...deployment };
}

/** The first of the flags for a file of positions that is given. */
export function hintGiven({ coordinates, columns, skipUnplaced }: Hints): string | undefined {
  return (coordinates && '--coordinates') || (columns && '--columns') || (skipUnplaced ? '--skip-unplaced' : undefined);
}

/** What a command line changes in a scenario, and who is told what a file of positions leaves out. */
interface Reading extends Placing {
  readonly topology?: string;
  readonly note?: Note;
}

export function readScenario(path: string, reading: Reading = {}): AnyScenario {
  const { topology: other, note } = reading;
  const json = readJson(path, note);
  const swapped = other === undefined ? undefined : placedFrom(other, reading, note);
  return inFile(path, () => {
    const { $schema: _, topology: written, ...rest } = validate(scenarioFile, json);
    const read = { topology: swapped ?? resolved(written, dirname(path), reading), ...rest };
    requireConsistent(read);
    return read;
  });
}

function resolved(written: Topology | z.output<typeof file>, folder: string, flags: Reading): Topology {
  const { range } = flags;
  if (written.kind === 'file') {
    const path = isAbsolute(written.path) ? written.path : join(folder, written.path);
    const placing = {
      range: range ?? written.range,
      coordinates: flags.coordinates ?? written.coordinates,
      columns: flags.columns ?? (typeof written.columns === 'string' ? commaList(written.columns) : written.columns),
      skipUnplaced: flags.skipUnplaced ?? written.skipUnplaced,
    };
    return placedFrom(path, placing, flags.note);
  }
  if (hintGiven(flags))
    throw new InputError(`${hintGiven(flags)} is for a file of positions, and this topology is none`);
  if (range === undefined) return written;
  if (written.kind === 'points') return { ...written, range };
  throw new InputError(`--range is for points and files; the range of a ${written.kind} topology is 1`);
}

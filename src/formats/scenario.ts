import { z } from 'zod';
import { ADAPTIVE_KINDS, type Jamming, type OptimalJamming } from '../adversaries/adversary.ts';
import { DEFAULT_PROTOCOL, nodeCount, type Scenario } from '../engines/scenario.ts';
import { InputError } from '../input-error.ts';
import { LIMITS } from '../limits.ts';
import { OBSERVATIONS } from '../model/protocol.ts';
import { toNumber } from '../model/ratio.ts';
import { readJson } from './json.ts';
import { inFile } from './text.ts';
import { validate } from './validate.ts';

function ratio(range: string, isInRange: (value: number) => boolean): z.ZodType<number | string> {
  const error = `expected a number or a fraction such as "1/24", ${range}`;
  return z
    .union([z.number(), z.string().regex(/^\s*[\d.]+\s*(\/\s*[\d.]+\s*)?$/, error)], error)
    .refine((value) => isInRange(toNumber(value)), error);
}

export const share = ratio('above 0 and at most 1', (value) => value > 0 && value <= 1);
const probability = ratio('from 0 to 1', (value) => value >= 0 && value <= 1);
export const node = z.int().min(0);
export const length = z.number().positive();
export const roundCount = z.int().min(1).max(LIMITS.rounds);
const nodes = z.int().min(1).max(LIMITS.nodes);
const point = z.tuple([z.number(), z.number()]);
export const points = z.array(point).min(1).max(LIMITS.nodes);

export const protocol = z
  .strictObject({
    name: z.string().default(DEFAULT_PROTOCOL.name),
    gamma: share.default(DEFAULT_PROTOCOL.gamma),
    pHat: share.default(DEFAULT_PROTOCOL.pHat),
  })
  .default(DEFAULT_PROTOCOL);

const topology = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.literal('uniform'), nodes, side: length }),
  z.strictObject({ kind: z.literal('gaussian'), nodes, sigma: length }),
  z.strictObject({ kind: z.literal('clique'), nodes }),
  z.strictObject({ kind: z.literal('crowds'), crowds: z.array(z.strictObject({ at: point, nodes })).min(1) }),
  z.strictObject({
    kind: z.literal('points'),
    points,
    range: length.optional(),
    names: z.array(z.string()).optional(),
  }),
]);

const bound = { window: roundCount, epsilon: share };

const strategies = [
  z.strictObject({ kind: z.literal('none') }),
  z.strictObject({ kind: z.literal('random'), epsilon: probability }),
  z.strictObject({
    kind: z.literal('periodic'),
    period: roundCount,
    groups: z.array(
      z.strictObject({
        nodes: z.union([z.array(node), z.literal('all')], 'expected a list of node numbers, or "all"'),
        jam: z.array(z.tuple([roundCount, roundCount])),
      }),
    ),
    window: bound.window.optional(),
    epsilon: bound.epsilon.optional(),
  }),
  z.strictObject({
    kind: z.enum(ADAPTIVE_KINDS),
    ...bound,
    uniform: z.literal([1, 'n']).optional(),
    groups: z.array(z.array(node)).optional(),
  }),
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
  histories: z
    .array(z.array(z.tuple([z.enum(OBSERVATIONS), z.int().min(0).max(1_000_000)])).max(100))
    .min(1)
    .max(100)
    .optional(),
  held: z.strictObject({ from: node, probability }).optional(),
});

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
export function requireConsistent({ topology, adversary }: AnyScenario): void {
  const count = nodeCount(topology);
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

/** Refuses `optimal`, which is a class of adversaries and cannot be played. */
export function playable({ adversary, ...rest }: AnyScenario): Scenario {
  if (adversary.kind !== 'optimal') return { ...rest, adversary };
  throw new InputError('adversary.kind: "optimal" is for `exact` and `attack`; to play a run, name a strategy');
}

export function readScenario(path: string): AnyScenario {
  const json = readJson(path);
  return inFile(path, () => {
    const read = validate(scenario, json);
    requireConsistent(read);
    return read;
  });
}

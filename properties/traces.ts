import fc from 'fast-check';
import type { Trace } from '../src/engines/trace.ts';
import type { Round } from '../src/model/channel.ts';
import { upTo } from '../src/model/node-set.ts';
import { networks, places } from './networks.ts';
import { parameters } from './parameters.ts';

type Act = 'jammed' | 'listens' | 'sends' | 'sends jammed';

/** What happens to one node, round by round, in stretches. It shrinks toward one plain jam. */
function scripts(longest: number): fc.Arbitrary<Act[]> {
  const act = fc.constantFrom<Act>('jammed', 'listens', 'sends', 'jammed', 'listens', 'sends jammed');
  return fc
    .array(fc.tuple(act, fc.integer({ min: 1, max: longest })), { maxLength: 8, size: 'small' })
    .map((stretches) => stretches.flatMap(([what, length]) => Array<Act>(length).fill(what)));
}

function roundsOf(cast: readonly (readonly Act[])[]): Round[] {
  const nodes = upTo(cast.length);
  return upTo(Math.max(...cast.map((script) => script.length))).map((t) => ({
    jammed: nodes.filter((v) => cast[v][t]?.endsWith('jammed')),
    senders: nodes.filter((v) => cast[v][t]?.startsWith('sends')),
  }));
}

/** Long executions of a few nodes. Each node carries its own script, so that shrinking can drop any of them. */
export function traces(): fc.Arbitrary<Trace> {
  // With a least length of 1, fast-check would never drop the second of two nodes.
  const cast = fc
    .array(fc.record({ at: places(1), script: scripts(60) }), { maxLength: 4, size: 'small' })
    .map((nodes) => (nodes.length > 0 ? nodes : [{ at: [0, 0] as const, script: [] }]));
  return fc.tuple(parameters(), cast).map(([protocol, nodes]) => ({
    points: nodes.map(({ at }) => at),
    protocol,
    rounds: roundsOf(nodes.map(({ script }) => script)),
  }));
}

/** Short executions on networks of every shape. */
export function networkTraces(most: number): fc.Arbitrary<Trace> {
  const cast = fc.array(scripts(4), { minLength: most, maxLength: most });
  return fc
    .tuple(parameters(), networks(most), cast)
    .map(([protocol, points, all]) => ({ points, protocol, rounds: roundsOf(all.slice(0, points.length)) }));
}

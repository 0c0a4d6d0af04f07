import {
  beginTrace,
  buildNetwork,
  type Check,
  disk,
  everyTrace,
  networkTraces,
  never,
  type ProtocolFactory,
  type Trace,
} from '../language.ts';

/** What happened to each node, as text that can be compared. */
function fates(trace: Trace, rules: ProtocolFactory): string[] {
  const run = beginTrace(trace, rules);
  const rounds = trace.rounds.map(() => {
    run.advance();
    return trace.points.map((_, v) => [run.seen(v), run.state(v)]);
  });
  return trace.points.map((_, v) =>
    JSON.stringify([rounds.map((round) => round[v]), run.received(v), run.unjammed(v)]),
  );
}

/** The execution of these nodes alone, numbered in this order. */
function restrict(trace: Trace, nodes: readonly number[]): Trace {
  const renumber = (listed: readonly number[]): number[] => [...nodes.keys()].filter((i) => listed.includes(nodes[i]));
  const rounds = trace.rounds.map(({ jammed, senders }) => ({ jammed: renumber(jammed), senders: renumber(senders) }));
  return { ...trace, points: nodes.map((v) => trace.points[v]), rounds };
}

export const symmetry: Check[] = [
  everyTrace(networkTraces(8), (trace, rules) => {
    const [first, second, ...rest] = trace.points.keys();
    if (second === undefined) return undefined;
    const original = fates(trace, rules);
    return [
      [second, ...rest, first],
      [second, first, ...rest],
    ].map((order) =>
      never(
        'nodes that fare otherwise',
        fates(restrict(trace, order), rules).filter((fate, i) => fate !== original[order[i]]).length,
      ),
    );
  }),
];

export const locality: Check[] = [
  everyTrace(networkTraces(8), (trace, rules) => {
    const network = buildNetwork(trace.points, trace.range);
    const disks = trace.points.map((_, v) => disk(network, v));
    if (disks.every((nodes) => nodes.length === disks.length)) return undefined;
    const affected = fates(trace, rules).filter((fate, v) => fates(restrict(trace, disks[v]), rules)[0] !== fate);
    return [never('nodes affected from afar', affected.length)];
  }),
];

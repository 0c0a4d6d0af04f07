import { begin, type Scenario } from '../engines/scenario.ts';
import { sum, throughput } from '../model/measures.ts';
import type { ProtocolFactory } from '../model/protocol.ts';

/** A network is under way once its mean node has received this many messages. Fewer would measure mostly luck. */
const UNDER_WAY = 20;

/** `least` is the smallest baseline that a change is taken as a share of, so that 0 has a share too. */
const SHARE = { higherIsBetter: true, least: 0.001, lacking: 'no node with a neighbour had an unjammed round' };
const ROUNDS = { higherIsBetter: false, least: 1, lacking: 'no run got under way' };

export const MEASURES = {
  throughput: { ...SHARE, meaning: 'messages received for each unjammed round, over all nodes' },
  'worst node': { ...SHARE, meaning: 'the least such ratio of any node that has a neighbour' },
  fairness: {
    ...SHARE,
    lacking: 'next to nothing was received',
    meaning: "Jain's index of how often those nodes sent: 1 if all alike, 1/n if only one did",
  },
  'start-up': { ...ROUNDS, meaning: `rounds until those nodes have received ${UNDER_WAY} messages each, on average` },
  recovery: { ...ROUNDS, meaning: 'the same, counted from the end of a long jam' },
  collapses: {
    higherIsBetter: false,
    lacking: "the baseline's median run received nothing",
    meaning: "the share of runs whose throughput is under a quarter of the baseline's median",
  },
} as const;

export type MeasureName = keyof typeof MEASURES;

/** Those that are figures of one run, and are compared by their medians. */
export type RunMeasure = Exclude<MeasureName, 'collapses'>;

export const isRunMeasure = (measure: MeasureName): measure is RunMeasure => measure !== 'collapses';

/** null where a run has no such figure: no round was unjammed, say, or it never got under way. */
export type Readings = Record<RunMeasure, number | null>;

export function measureRun(scenario: Scenario, rules: ProtocolFactory): Readings {
  const run = begin(scenario, rules);
  const nodes = [...run.network.points.keys()];
  const linked = nodes.filter((v) => run.network.neighbours[v].length > 0);
  let awaited = UNDER_WAY * linked.length;
  let underWay: number | null = null;
  while (awaited > 0 && run.round < scenario.rounds) {
    run.advance();
    for (const v of linked) if (run.seen(v) === 'received') awaited--;
    if (awaited <= 0) underWay = run.round;
  }
  run.advance(scenario.rounds - run.round);
  const sent = nodes.map((v) => run.sent(v));
  const ratios = linked.flatMap((v) => throughput(run, [v]) ?? []);
  const squares = sum(linked, (v) => sent[v] ** 2);
  return {
    throughput: throughput(run, nodes),
    'worst node': ratios.length === 0 ? null : ratios.reduce((a, b) => Math.min(a, b)),
    // Equal turns at sending are no fairness where next to nothing gets through.
    fairness:
      sum(linked, (v) => run.received(v)) <= linked.length
        ? null
        : sum(linked, (v) => sent[v]) ** 2 / (linked.length * squares),
    'start-up': underWay,
    recovery: underWay,
  };
}

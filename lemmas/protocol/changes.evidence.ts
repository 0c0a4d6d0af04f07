import fc from 'fast-check';
import {
  assuming,
  atLeast,
  bursts,
  type Check,
  type Condition,
  connected,
  figure,
  freshStart,
  IN_MOST_RUNS,
  jade,
  type Likely,
  likely,
  type ProtocolFactory,
  type Scenario,
  scenarioOf,
  settledThroughput,
  singleHopWith,
  throughputOver,
  uniform,
  upTo,
} from '../../properties/language.ts';

const ROUNDS = 3000;

const WITHOUT_IDLE = singleHopWith({ idleIsUseful: false, capped: true });
const WITHOUT_CAP = singleHopWith({ idleIsUseful: true, capped: false });
const VARIANTS: Record<string, ProtocolFactory> = {
  Jade: jade,
  'idle is not useful': WITHOUT_IDLE,
  'no cap': WITHOUT_CAP,
  'both undone': singleHopWith({ idleIsUseful: false, capped: false }),
};

/** A clique in which only the last round of each period is free. */
function oneFreeIn(period: number, nodes: number): Scenario {
  const bound = { window: 200, epsilon: `1/${period + 1}` };
  const jammer = bursts(period, bound, [{ nodes: 'all', offset: 0, length: period - 1 }]);
  return scenarioOf({ kind: 'clique', nodes }, 0.1, jammer, ROUNDS);
}

interface Setting extends Pick<Likely, 'scenarios' | 'sample'> {
  readonly condition: Condition;
}

export const SCARCE_ROUNDS: Setting = {
  scenarios: fc
    .tuple(fc.integer({ min: 6, max: 7 }), fc.integer({ min: 30, max: 60 }))
    .map((drawn) => oneFreeIn(...drawn)),
  condition: ({ nodes, epsilon }) => nodes >= 30 && epsilon <= 1 / 7,
  sample: { trials: 2, each: 8 },
};

export const CROWDS: Setting = {
  scenarios: fc.integer({ min: 300, max: 600 }).map((nodes) => oneFreeIn(2, nodes)),
  condition: ({ nodes }) => nodes >= 300,
  sample: { search: 6 },
};

/** Both protocols play the same seed, whichever protocol is being checked. */
export function isCrucial(undone: ProtocolFactory, { condition, ...setting }: Setting): Check {
  return likely({
    ...setting,
    premise: assuming(
      freshStart,
      connected,
      uniform(1),
      condition,
      ({ gamma }, { rounds }) => gamma === 0.1 && rounds >= ROUNDS,
    ),
    measure(scenario, begin) {
      const [without, whole] = [undone, jade].map((rules) => settledThroughput(scenario, (same) => begin(same, rules)));
      return [
        atLeast("Jade's throughput, against twice that with the change undone", whole, 2 * without, {
          series: 'throughput',
        }),
      ];
    },
    allowed: IN_MOST_RUNS,
    shrinks: 2,
  });
}

export const idleIsUseful: Check[] = [
  isCrucial(WITHOUT_IDLE, SCARCE_ROUNDS),
  figure({
    title: 'A clique of 40 with one free round in each period',
    x: { label: 'period' },
    y: { label: 'throughput' },
    settings: () => [2, 3, 4, 5, 6, 8, 10],
    scenario: (period) => oneFreeIn(period, 40),
    measure: (scenario, begin, x) =>
      Object.entries(VARIANTS).map(([series, rules]) => ({
        series,
        x,
        y: settledThroughput(scenario, (same) => begin(same, rules)),
      })),
    runs: (effort) => (effort === 'quick' ? 1 : 7),
  }),
];

const STRIDE = 200;

export const cap: Check[] = [
  isCrucial(WITHOUT_CAP, CROWDS),
  figure({
    title: 'A clique of 500 from its start, with every other round jammed',
    x: { label: 'round' },
    y: { label: `throughput of the last ${STRIDE} rounds` },
    settings: () => ['Jade', 'no cap'],
    scenario: () => oneFreeIn(2, 500),
    measure(scenario, begin, series) {
      const run = begin(scenario, VARIANTS[series]);
      return upTo(ROUNDS / STRIDE).map((i) => ({ series, x: (i + 1) * STRIDE, y: throughputOver(run, STRIDE) }));
    },
    runs: (effort) => (effort === 'quick' ? 3 : 15),
  }),
];

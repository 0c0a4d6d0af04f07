import fc from 'fast-check';
import jade from '../../../src/model/jade.ts';
import { BUILT_IN } from '../../../src/protocols/index.ts';

/** Shares no field with Jade, and reaches the probabilities 0 and 1 and a number that JSON cannot hold. */
export const moody = ({ pHat }) => ({
  name: 'moody',
  initial: { 'the mood': 1, held: false, patience: Number.POSITIVE_INFINITY },
  sendProbability: (state) => (state.patience < 0 ? 0.7 : [0, pHat, 0.5, 1][state['the mood']]),
  step: (state, seen) => ({
    'the mood': (state['the mood'] + { sent: 2, idle: 1, received: 0, busy: state.held ? 3 : 0 }[seen]) % 4,
    held: seen === 'busy',
    patience: seen === 'received' ? -state.patience : state.patience,
  }),
});

export const rulesOf = ({ protocol }) => (protocol.name === 'moody' ? moody : (BUILT_IN.get(protocol.name) ?? jade));

export const clique = (nodes) => ({ kind: 'clique', nodes });
export const path = (nodes) => ({ kind: 'points', points: Array.from({ length: nodes }, (_, v) => [0.9 * v, 0]) });

export function ring(nodes) {
  const radius = 0.49 / Math.sin(Math.PI / nodes);
  const angles = Array.from({ length: nodes }, (_, v) => (2 * Math.PI * v) / nodes);
  return { kind: 'points', points: angles.map((angle) => [radius * Math.cos(angle), radius * Math.sin(angle)]) };
}

/** A large p̂ makes every outcome weigh, so that a wrong one shows. */
export const scenario = (topology, adversary, rounds, more = {}) => ({
  topology,
  protocol: { name: 'jade', gamma: 0.2, pHat: '1/3' },
  adversary,
  rounds,
  seed: 1,
  ...more,
});

/** A coarse grid gives paths, rings, stars, twins and lone nodes. */
export const points = (minLength, maxLength) =>
  fc.array(fc.tuple(fc.constantFrom(0, 0.9, 1.8), fc.constantFrom(0, 0.9)), { minLength, maxLength });

export const bounds = fc.record({
  window: fc.integer({ min: 1, max: 6 }),
  epsilon: fc.constantFrom('1/2', '1/3', '1/4', 0.3, '2/3', 1),
});

export const oblivious = (nodes) =>
  fc.oneof(
    fc.constant({ kind: 'none' }),
    fc.record({ kind: fc.constant('random'), epsilon: fc.constantFrom(0.3, '3/4', 1) }),
    fc.record({
      kind: fc.constant('periodic'),
      period: fc.constant(3),
      groups: fc.array(
        fc.record({
          nodes: fc.subarray([...Array(nodes).keys()], { minLength: 1 }),
          jam: fc.constantFrom([[1, 1]], [[2, 3]], [[3, 3]]),
        }),
        { minLength: 1, maxLength: 2 },
      ),
    }),
  );

export const optimal = () =>
  fc.tuple(bounds, fc.constantFrom(1, 'n')).map(([bound, uniform]) => ({ kind: 'optimal', ...bound, uniform }));

const history = fc.array(fc.tuple(fc.constantFrom('sent', 'idle', 'received', 'busy'), fc.nat(3)), { maxLength: 2 });

export const scenarios = (nodes, rounds, adversaries) =>
  fc.record(
    {
      topology: fc.record({ kind: fc.constant('points'), points: points(nodes, nodes) }),
      protocol: fc.record({
        name: fc.constantFrom('jade', 'moody', 'single-hop', 'fixed'),
        gamma: fc.constantFrom(0.1, 0.25),
        pHat: fc.constantFrom('1/3', 0.2),
      }),
      adversary: adversaries(nodes),
      rounds: fc.constant(rounds),
      seed: fc.nat(),
      histories: fc.array(history, { minLength: 1, maxLength: 2 }),
      held: fc.record({ from: fc.constant(nodes - 1), probability: fc.constantFrom(0, 0.4, 1) }),
    },
    { requiredKeys: ['topology', 'protocol', 'adversary', 'rounds', 'seed'] },
  );

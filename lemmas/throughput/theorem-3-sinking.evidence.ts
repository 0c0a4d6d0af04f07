import fc from 'fast-check';
import {
  atLeast,
  big,
  type Check,
  DEFAULT_PROTOCOL,
  forAll,
  type Inequality,
  instantiate,
  OBSERVATIONS,
  type ProtocolFactory,
  stateAfter,
  sum,
  upTo,
} from '../../properties/language.ts';

export const CLIQUES = 5;
export const EACH = 12;

/** The crowd is asleep while its contention is at most this. */
export const ASLEEP = 1 / 100;

/** The chances that none, and that just one, of these send. */
function odds(probabilities: readonly number[]): [none: number, one: number] {
  return probabilities.reduce(([none, one], p) => [none * (1 - p), one * (1 - p) + none * p], [1, 0]);
}

/** The drift of Y, from the law of one round. The nodes of clique j have received `depths[j]` messages, taken in turn. */
export function driftOf(rules: ProtocolFactory, gamma: number, depths: readonly (readonly number[])[]): Inequality {
  const protocol = instantiate(rules, { ...DEFAULT_PROTOCOL, gamma });
  const p = (state: unknown): number => protocol.sendProbability(state);
  const depth = (state: unknown): number => -Math.log(24 * p(state)) / Math.log1p(gamma);
  const g = (state: unknown): number => {
    const x = gamma * depth(state);
    return (x <= 1 ? (x * x) / 2 : x - 1 / 2) / gamma;
  };
  function change(of: (state: unknown) => number, state: unknown, around: readonly number[]): number {
    const [none, one] = odds(around).map((chance) => (1 - p(state)) * chance);
    const chances = { sent: p(state), idle: none, received: one, busy: 1 - p(state) - none - one };
    const packet = protocol.message?.(protocol.initial);
    const after = OBSERVATIONS.map((seen) => protocol.step(state, seen, seen === 'received' ? packet : undefined));
    return sum(OBSERVATIONS.entries(), ([i, seen]) => chances[seen] * of(after[i])) - of(state);
  }
  const after = (messages: number): unknown => stateAfter(protocol, [['received', messages]]);
  const cliques = depths.map((own) => upTo(EACH).map((v) => after(own[v % own.length])));
  const charged = sum(cliques, (clique) =>
    sum(clique.keys(), (v) => change(g, clique[v], [ASLEEP, ...clique.toSpliced(v, 1).map(p)])),
  );
  // The jam widens T_v, so that a busy round is no cut, which is the worst case.
  const sleeper = stateAfter(protocol, [
    ['received', Math.ceil(20 / gamma)],
    ['busy', 3],
  ]);
  const own = change(depth, sleeper, [ASLEEP, ...cliques.flat().map(p)]);
  return atLeast('the drift of Y', big(own - charged / 4), big('1/25'));
}

const depthsTo = (most: number): fc.Arbitrary<number[][]> =>
  fc.array(fc.array(fc.nat(most), { minLength: 1, maxLength: 3, size: 'small' }), {
    minLength: CLIQUES,
    maxLength: CLIQUES,
  });

export const crowdSinks: Check[] = [
  forAll(
    fc.record({
      gamma: fc.constantFrom(0.01, 0.005),
      depths: fc.oneof(depthsTo(2), depthsTo(30), depthsTo(300)),
    }),
    ({ gamma, depths }, rules) => [driftOf(rules, gamma, depths)],
    { count: 20 },
  ),
];

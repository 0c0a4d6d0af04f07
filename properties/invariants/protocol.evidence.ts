import fc from 'fast-check';
import {
  atLeast,
  atMost,
  big,
  type Check,
  capOf,
  DEFAULT_PROTOCOL,
  forAll,
  gammas,
  type History,
  histories,
  type Inequality,
  instantiate,
  loneNode,
  never,
  type Observation,
  type Predicate,
  type Protocol,
  type ProtocolFactory,
  pHats,
  spelledOut,
  statesThrough,
  thresholdOf,
  toNumber,
  type Walk,
} from '../language.ts';

function onWalk(
  predicate: (protocol: Protocol, history: History, parameters: { pHat: number; cap: number }) => Inequality[],
): Predicate<Walk> {
  return ({ gamma, pHat, history }, rules) =>
    predicate(instantiate(rules, { gamma, pHat }), history, {
      pHat: toNumber(pHat),
      cap: capOf(rules, toNumber(gamma)),
    });
}

/** Generated walks, with stretches of up to `longest` rounds. */
function onWalks(longest: number, predicate: Predicate<Walk>): Check {
  return forAll<Walk>(fc.record({ gamma: gammas(), pHat: pHats(), history: histories(longest) }), predicate);
}

const extremes = (values: readonly number[]): number[] =>
  [Math.min, Math.max].map((pick) => values.reduce((a, b) => pick(a, b)));

export const keepsProbabilityInRange = onWalk((protocol, history, { pHat }) => {
  const [least, most] = extremes(statesThrough(protocol, history).map((state) => protocol.sendProbability(state)));
  return [atLeast('p', least, 0), atMost('p', big(most), big(pHat))];
});

export const probabilityInRange: Check[] = [onWalks(600, keepsProbabilityInRange)];

/** One long stretch does what a dozen would, and shrinks in a fraction of the time. */
const dives = fc.record({
  gamma: gammas(),
  pHat: pHats(),
  dive: fc.tuple(fc.constantFrom<Observation>('received', 'busy'), fc.integer({ min: 0, max: 20_000 })),
  history: histories(100),
});

export const recovers = onWalk((protocol, history, { pHat }) => {
  const node = loneNode(protocol, history);
  let patience = 100 + 2 * spelledOut(history).length;
  while (patience-- > 0 && protocol.sendProbability(node.state) < pHat) node.observe('idle');
  return [atLeast('p', big(protocol.sendProbability(node.state)), big(pHat))];
});

/** The sample allows more idle rounds than the proof does. Its first stretch can take p below the smallest float. */
export const recovery: Check[] = [
  forAll(dives, ({ dive, history, ...values }, rules) => recovers({ ...values, history: [dive, ...history] }, rules), {
    count: 50,
  }),
];

/**
 * c_v in each state. A protocol may name its fields as it likes, and count from 0, or down, or for ever, so its
 * `counter` is taken for c_v only if it is 1 at the start and again after round 1, when c_v first runs out.
 */
function countersOf(protocol: Protocol, states: readonly unknown[]): number[] {
  const read = (state: unknown): number => (state as { counter: number }).counter;
  return [protocol.initial, protocol.step(protocol.initial, 'idle')].every((state) => read(state) === 1)
    ? states.map(read)
    : [];
}

export function hasCounter(rules: ProtocolFactory): boolean {
  const protocol = instantiate(rules, DEFAULT_PROTOCOL);
  return protocol.threshold !== undefined && countersOf(protocol, [protocol.initial]).length > 0;
}

export const keepsCounterInRange = onWalk((protocol, history, { cap }) => {
  const states = statesThrough(protocol, history);
  const thresholds = states.map(thresholdOf(protocol));
  const [least, most] = extremes(thresholds);
  const outside = countersOf(protocol, states).filter((counter, t) => counter < 1 || counter > thresholds[t]);
  return [atLeast('T', least, 1), atMost('T', most, cap), never('rounds with c outside 1…T', outside.length)];
});

export const counterInRange: Check[] = [onWalks(600, keepsCounterInRange)];

/** Under this a double is about to lose digits, and may not show a cut. */
const SMALLEST_CHANCE = 2 ** -1000;

export const looksBack = onWalk((protocol, history, { cap }) => {
  const seen = spelledOut(history);
  const states = statesThrough(protocol, history);
  const thresholds = states.map(thresholdOf(protocol));
  const chances = states.map((state) => protocol.sendProbability(state));
  let [counter, wrongRises, wrongCuts] = [1, 0, 0];
  for (const t of seen.keys()) {
    const window = Math.min(thresholds[t], thresholds[t + 1]);
    const expired = ++counter > window;
    if (expired) counter = 1;
    const wasted = expired && seen.slice(t + 1 - window, t + 1).every((one) => one === 'busy' || one === 'sent');
    const isCut = seen[t] !== 'received' && chances[t + 1] < chances[t];
    if (thresholds[t] < cap && wasted !== thresholds[t + 1] > thresholds[t]) wrongRises++;
    if (chances[t] > SMALLEST_CHANCE && wasted !== isCut) wrongCuts++;
  }
  return [
    never('rounds in which they disagree', wrongRises),
    never('cuts of p that are missed or out of turn', wrongCuts),
  ];
});

export const flagIsWindow: Check[] = [onWalks(30, looksBack)];

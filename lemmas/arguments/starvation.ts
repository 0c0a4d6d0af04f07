// The bounds of jammed-neighbours.ts in numbers, for the checks that evaluate them or sample the back-off behind them.
import {
  amountOf,
  atMost,
  type BigNumber,
  big,
  DEFAULT_PROTOCOL,
  findPeriodicExcess,
  type History,
  horizon,
  type Inequality,
  instantiate,
  NotApplicable,
  type ProtocolFactory,
  proofGamma,
  type Ratio,
  stateAfter,
  sum,
  thresholdCap,
  toNumber,
} from '../../properties/language.ts';
import { MESSAGES } from './jammed-neighbours.ts';

/** Any constant would do. The bound passes every one, and this is the one that is checked. */
export const ANY_CONSTANT = 1e-6;

/**
 * The bound is evaluated at γ = 1/(c(log T + log log n)), over so many times the theorem's horizon. It grows with
 * both, so it covers the proof's c = 2 and everything between; with any other constants its limit is 0 as well.
 */
const C = 128;
const HORIZONS = 1000;

/** τ */
function highestThreshold(gamma: number, rounds: number): number {
  return Math.min(thresholdCap(gamma), Math.ceil(1 + Math.sqrt(2 * rounds)));
}

/** The most that a node sends in one jam, in expectation. */
export function messagesPerJam(pHat: number, gamma: number, threshold: number): BigNumber {
  return amountOf(MESSAGES, { p̂: big(pHat), τ: big(threshold), γ: big(gamma) });
}

/** At γ = 0.1 this follows p down to 1e-166. */
const JAM = 20_000;

/** The step that depends on the rules: t rounds into a jam, p ≤ p̂(1+γ)^(1 − ⌊t/τ⌋). */
export function backsOff(rules: ProtocolFactory, gamma: number, history: History, seen: 'busy' | 'sent'): Inequality {
  const protocol = instantiate(rules, { ...DEFAULT_PROTOCOL, gamma });
  const threshold = highestThreshold(gamma, JAM + sum(history, ([, times]) => times));
  let state = stateAfter(protocol, history);
  let highest = 0;
  for (let t = 0, most = toNumber(DEFAULT_PROTOCOL.pHat); t < JAM && most > 1e-200; t++) {
    if (t > threshold && t % threshold === 0) most /= 1 + gamma;
    highest = Math.max(highest, protocol.sendProbability(state) / most);
    state = protocol.step(state, seen);
  }
  return atMost('p in a jam, over its bound', big(highest), big(1 + 1e-9));
}

const backingOff = new WeakSet<ProtocolFactory>();

export function requireBackOff(rules: ProtocolFactory): void {
  if (backingOff.has(rules)) return;
  const slowest: History = [
    ['busy', 200],
    ['idle', 201],
  ];
  const tried = [0.25, 0.1, 0.07, 0.005].flatMap((gamma) =>
    (['busy', 'sent'] as const).map((seen) => backsOff(rules, gamma, slowest, seen)),
  );
  if (!tried.every(({ holds }) => holds))
    throw new NotApplicable('the closed form needs a jammed node to back off as in Jade');
  backingOff.add(rules);
}

/** Colours take turns: each is jammed for `jam` rounds of a period, and they start evenly spaced through it. */
export interface Turns {
  readonly colours: bigint;
  readonly period: bigint;
  readonly jam: bigint;
  readonly window: bigint;
  readonly epsilon: Ratio;
}

/** The rounds of a period in which one colour is free together with some other, or more. */
export function sharedRounds({ colours, period, jam }: Pick<Turns, 'colours' | 'period' | 'jam'>): bigint {
  let shared = 0n;
  for (let apart = 1n; apart < colours; apart++) {
    const overlap = period - jam - (apart * period) / colours;
    if (overlap > 0n) shared += 2n * overlap;
  }
  return shared;
}

/**
 * The most that a node with so many neighbours, all of other colours, can expect to receive per free round.
 * Undefined unless the schedule is bounded.
 */
export function receptionBound(
  rules: ProtocolFactory,
  turns: Turns,
  degree: number,
  nodes: number,
): BigNumber | undefined {
  requireBackOff(rules);
  const { period, jam, window, colours } = turns;
  if (period % colours !== 0n || findPeriodicExcess([[1n, jam]], period, turns)) return undefined;
  const gamma = (2 / C) * proofGamma(Number(window), nodes);
  const rounds = HORIZONS * horizon(nodes, gamma, Number(window), toNumber(turns.epsilon));
  const messages = messagesPerJam(toNumber(DEFAULT_PROTOCOL.pHat), gamma, highestThreshold(gamma, rounds));
  return messages
    .times(degree)
    .plus(big(sharedRounds(turns)))
    .div(big(period - jam));
}

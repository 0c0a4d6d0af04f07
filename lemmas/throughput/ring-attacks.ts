import fc from 'fast-check';
import {
  bursts,
  type ColouredRing,
  horizon,
  magnitudes,
  proofGamma,
  type RingFamily,
  type Scenario,
  scenarioOf,
} from '../../properties/language.ts';
import type { Turns } from '../arguments/starvation.ts';

/** k colours at ε = 1/k, each jammed for `slack` rounds less than its share. T is what it takes to make that up. */
export function takingTurns(colours: bigint, period: bigint, slack: bigint): Turns {
  const jam = period - period / colours - slack;
  const periods = (jam + colours * slack - 1n) / (colours * slack);
  return { colours, period, jam, window: period * periods, epsilon: `1/${colours}` };
}

export function ringAttack(
  { points, colours }: ColouredRing,
  roughPeriod: number,
  slackShare: number,
  periods: number | 'horizon',
): Scenario {
  const period = colours.length * Math.round(roughPeriod / colours.length);
  const turns = takingTurns(BigInt(colours.length), BigInt(period), BigInt(Math.ceil(slackShare * Math.sqrt(period))));
  const [window, length] = [Number(turns.window), Number(turns.jam)];
  const gamma = proofGamma(window, points.length);
  const groups = colours.map((nodes, colour) => ({ nodes, offset: (colour * period) / colours.length, length }));
  const rounds = periods === 'horizon' ? horizon(points.length, gamma, window, 1 / colours.length) : periods * period;
  return scenarioOf(
    { kind: 'points', points },
    gamma,
    bursts(period, { window, epsilon: turns.epsilon }, groups),
    rounds,
  );
}

/** d, as a share of √P. */
export const SLACKS = [0.5, 0.75, 1];

export function ringAttacks(
  family: RingFamily,
  shortest: number,
  longest: number,
  periods: number | 'horizon',
): fc.Arbitrary<Scenario> {
  return fc
    .tuple(fc.nat(2), magnitudes(shortest, longest), fc.constantFrom(...SLACKS))
    .map(([size, period, slack]) => ringAttack(family(size), period, slack, periods));
}

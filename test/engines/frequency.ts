import { expect } from 'vitest';
import { binomialAtMost } from '../../src/evidence/statistics.ts';

/** With under a thousand checks, sound coins would fail one of them on fewer than one seed in a thousand. */
const ALPHA = 1e-6;

/** Whether the Clopper-Pearson interval for so many events in so many independent trials holds this probability. */
export function isPlausible(events, trials, probability) {
  if (probability === 0 || probability === 1) return events === trials * probability;
  const atLeast = 1 - binomialAtMost(events - 1, trials, probability);
  return Math.min(binomialAtMost(events, trials, probability), atLeast) >= ALPHA / 2;
}

export function expectFrequency(trials, isEvent, probability) {
  const events = trials.filter(isEvent).length;
  expect(isPlausible(events, trials.length, probability), `${events} in ${trials.length}, at ${probability}`).toBe(
    true,
  );
}

/** Rounds two by two. No round is in two pairs, so the pairs are independent trials if the rounds are. */
export function inPairs(rounds) {
  return Array.from({ length: rounds.length >> 1 }, (_, i) => [rounds[2 * i], rounds[2 * i + 1]]);
}

export function binomialMass(k, n, p) {
  return binomialAtMost(k, n, p) - binomialAtMost(k - 1, n, p);
}

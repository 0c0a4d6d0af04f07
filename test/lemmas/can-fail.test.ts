// Every claim that holds is refuted here, by a broken protocol or a tightened bound.

import { expect, it } from 'vitest';
import { sectorsOfNetworks } from '../../lemmas/contention/geometry.evidence.ts';
import { sufficesAt } from '../../lemmas/contention/lemma-9-martingale.evidence.ts';
import { claims } from '../../lemmas/index.ts';
import { oddsMatch } from '../../lemmas/protocol/lemma-1.evidence.ts';
import { COVER_BY_22 } from '../../lemmas/throughput/disk-cover.ts';
import { coverCertificate, lowerBoundCertificate } from '../../lemmas/throughput/lemma-5.evidence.ts';
import { onSizes } from '../../lemmas/throughput/theorem-1b-limit.evidence.ts';
import { LIMIT } from '../../lemmas/throughput/theorem-1b-limit.ts';
import { moderate, unionBound } from '../../lemmas/throughput/theorem-3-gamma.evidence.ts';
import { agreesWithBruteForce } from '../../properties/invariants/bound.evidence.ts';
import { runTask, tasksOf } from '../../src/evidence/judge.ts';
import { holds } from '../../src/evidence/verdict.ts';
import { findExcess, findPeriodicExcess } from '../../src/model/bound.ts';
import { observe } from '../../src/model/channel.ts';
import jade from '../../src/model/jade.ts';
import { sector } from '../../src/model/network.ts';
import { fixed } from '../../src/protocols/index.ts';
import { claimOf, judged } from './checking.ts';

/** Jade, with each new state changed afterwards. */
const altered = (change) => (parameters) => {
  const protocol = jade(parameters);
  const step = (state, seen) => {
    const next = protocol.step(state, seen);
    const {
      level = next.level,
      threshold = next.threshold,
      counter = next.counter,
      useful = next.useful,
    } = change(next, state, seen);
    return { level, threshold, counter, useful };
  };
  return { ...protocol, step };
};

const neverRises = altered((next, { level }) => ({ level: Math.max(next.level, level) }));
const sinks = altered((_, { level }) => ({ level: level + 1 }));
const loud = () => fixed({ gamma: 0.1, pHat: 1 / 2 });
const deaf = altered(() => ({ level: 0, threshold: 1, counter: 1 }));
const overshoots = altered((_, { level }, seen) => (seen === 'idle' ? { level: level - 1 } : {}));
const uncapped = altered((next, { threshold, level }, seen) =>
  seen === 'busy' && next.level > level ? { threshold: threshold + 1 } : {},
);
const forgetful = altered(() => ({ useful: false }));
const impatient = altered((next, { threshold, level }, seen) =>
  seen === 'busy' ? { threshold: threshold + 1, level: Math.max(next.level, level + 1) } : {},
);
const neverCuts = altered((_, { level }, seen) => (seen === 'busy' || seen === 'sent' ? { level } : {}));
const eager = altered((_, { level }, seen) => (seen === 'received' ? { level: Math.max(0, level - 1) } : {}));
const stuckThreshold = altered(() => ({ threshold: 1, counter: 1 }));

/** Backs off until a sector of 1,000 is well into the green, and then jumps back to above p̂. */
const relapses = (parameters) => {
  const [low, high] = [3.4, -0.4].map((nats) => Math.round(nats / Math.log1p(parameters.gamma)));
  return altered(({ level }) => (level > low ? { level: high } : {}))(parameters);
};

/** Its nodes share a count, so each one's fate hangs on how many others there are, and on their order. */
const gossips = (parameters) => {
  let calls = 0;
  const protocol = jade(parameters);
  return { ...protocol, step: (state, seen) => protocol.step(state, ++calls % 3 === 0 ? 'busy' : seen) };
};

const BREAKS = {
  'invariant.probability': { rules: overshoots },
  'invariant.recovery': { rules: neverRises },
  'invariant.counter': { rules: uncapped },
  'invariant.window': { rules: forgetful },
  'invariant.renumbering': { rules: gossips },
  'invariant.locality': { rules: gossips },
  'theorem-1a': { rules: sinks },
  'theorem-1b.bound': { rules: deaf },
  'theorem-1b.repaired': { rules: sinks },
  'theorem-1b.lonely-rounds': { tighten: 0.4 },
  'theorem-1b.open-rounds.repaired': { tighten: 0.1 },
  'geometry.dominating-set': { tighten: 0.2 },
  'geometry.sectors': { tighten: 0.01 },
  'theorem-2a': { tighten: 0.7 },
  'lemma-1': { tighten: 0.001 },
  'lemma-2.upper': { tighten: 0.01 },
  'lemma-2.lower.repaired': { tighten: 0.01 },
  'theorem-3': { rules: sinks },
  'theorem-3.idle-odds': { tighten: 0.02 },
  'theorem-3.penalty-count.repaired': { rules: impatient },
  'theorem-3.cap': { tighten: 0.1 },
  'lemma-3': { rules: impatient },
  'lemma-4': { rules: fixed },
  'lemma-5.repaired': { tighten: 0.01 },
  'lemma-6': { rules: fixed },
  'lemma-7': { rules: neverCuts },
  'lemma-7.decay-step.repaired': { tighten: 0.99 },
  'lemma-7.useful-odds': { tighten: 0.05 },
  'lemma-8': { rules: neverCuts },
  'lemma-9': { rules: relapses },
  'lemma-9.expectation.repaired': { rules: eager },
  'lemma-9.moment': { rules: eager },
  'lemma-9.case-1': { tighten: 0.01 },
  'lemma-9.case-2': { tighten: 0.01 },
  'lemma-9.taylor-step.repaired': { tighten: 0.01 },
  'lemma-9.increment-step.repaired': { rules: eager },
  'lemma-9.exponent': { tighten: 0.05 },
  'theorem-3.sinking': { rules: eager },
  'theorem-1a.any-interval': { rules: neverRises },
  'theorem-1b.open-share': { tighten: 0.5 },
  'lemma-7.expiries': { rules: neverCuts },
  'lemma-10': { rules: eager },
  'lemma-10.claim-1': { tighten: 0.05 },
  'lemma-10.claim-2.repaired': { tighten: 0.05 },
  'lemma-10.equation-2.repaired': { tighten: 0.01 },
  'fact-4.repaired': { tighten: 0.3 },
  'lemma-11': { rules: relapses },
  'lemma-12': { rules: relapses },
  'theorem-5': { rules: fixed },
  'theorem-5.schedule.repaired': { tighten: 0.01 },
  'theorem-6': { rules: fixed },
  'simulation.throughput': { rules: neverRises },
  'simulation.density': { rules: loud },
  'simulation.start-up': { rules: fixed },
  'simulation.correlation': { rules: fixed },
  'simulation.threshold': { rules: stuckThreshold },
};

it.each(Object.entries(BREAKS))('%s can be refuted', (id, breakage) => {
  const claim = claims.find((candidate) => candidate.id === id);
  const checks = claim.checks.filter(({ kind }) => !kind);
  // A broken protocol must fail every check of the claim. One trial each will do, as each would shrink its own case.
  for (const check of breakage.rules ? checks : checks.slice(0, 1)) {
    const { findings } = judged({ ...claim, checks: [{ ...check, trials: () => 1 }] }, breakage);
    expect(findings).toMatchObject([{ check: check.name, verdict: 'refuted' }]);
  }
});

it('invariant.bound rejects a checker that tries only windows of exactly T, or one period', () => {
  const shortSighted = (spans, bound) => {
    const excess = findExcess(spans, bound);
    return excess && excess.to - excess.from + 1n === BigInt(bound.window) ? excess : undefined;
  };
  expect(judged(claimOf(agreesWithBruteForce(shortSighted, findPeriodicExcess))).verdict).toBe('refuted');
  expect(judged(claimOf(agreesWithBruteForce(findExcess, (spans, _, bound) => findExcess(spans, bound)))).verdict).toBe(
    'refuted',
  );
});

const verdictOf = (check) => judged(claimOf(check)).verdict;

it('theorem-1b.limit fails if the bound is said to fall like 1/y⁸', () => {
  expect(verdictOf(onSizes({ ...LIMIT, shows: [LIMIT.shows[0].replace('y·', 'y⁴·y⁴·')] }))).toBe('refuted');
});

it('theorem-3.gamma.repaired fails at twice its γ', () => {
  expect(verdictOf(unionBound('twice', { c: 64, loss: 16 }, moderate, 'paper'))).toBe('refuted');
});

it('lemma-9.suffices fails at twice the γ of the proof', () => {
  expect(verdictOf(sufficesAt(1))).toBe('refuted');
});

it('the limit of theorem-3.any-interval refutes nothing for a protocol whose crowd does not sink', () => {
  const limit = claims.find(({ id }) => id === 'theorem-3.any-interval').checks.find(({ name }) => name === 'limit');
  expect(judged(claimOf(limit), { rules: eager }).findings).toMatchObject([
    { verdict: 'not-applicable', evidence: 'the bound needs a crowd to sink as in Jade' },
  ]);
});

it("the limit of theorem-3.any-interval refutes the proof's γ, and not the paper's theorem", () => {
  const limit = claims.find(({ id }) => id === 'theorem-3.any-interval').checks.find(({ name }) => name === 'limit');
  expect(judged(claimOf(limit))).toMatchObject({ verdict: 'refuted', scope: 'reading' });
});

it("lemma-1's odds are not those of a channel on which one of two senders gets through", () => {
  const capturing = (network, round) =>
    observe(network, { ...round, senders: round.senders.slice(round.senders.length === 2 ? 1 : 0) });
  expect(verdictOf(oddsMatch(capturing))).toBe('refuted');
});

it('geometry.sectors fails on sectors of 120°', () => {
  const wide = (network, u, index) => [...sector(network, u, index), ...sector(network, u, (index + 1) % 6)];
  expect(verdictOf(sectorsOfNetworks(wide))).toBe('refuted');
});

/** One check, as far as its first refutation. */
function isRefuted(id, name, rules) {
  const claim = claims.find((candidate) => candidate.id === id);
  const tasks = tasksOf(claim, 'quick').filter(({ check }) => check === name);
  return tasks.some((task) => runTask(claim, task, { name: 'broken', rules }, { seed: 2, effort: 'quick' }).refutation);
}

it.each(['theorem-1a', 'theorem-3', 'theorem-1b.repaired'])('%s is refuted in a crowd that never backs off', (id) => {
  expect(isRefuted(id, 'crowds', fixed)).toBe(true);
});

it.each(['lemma-4', 'lemma-6', 'lemma-7', 'lemma-8'])('%s is refuted if a message raises p', (id) => {
  expect(isRefuted(id, 'runs', eager)).toBe(true);
});

it('leaves out no claim that holds', () => {
  const elsewhere = (id) =>
    ['invariant.bound', 'lemma-9.suffices', 'theorem-3.gamma.repaired', 'theorem-1b.limit'].includes(id) ||
    id.startsWith('protocol.');
  const holding = claims.filter(({ id, expected }) => holds(expected) && !elsewhere(id));
  expect(Object.keys(BREAKS).sort()).toEqual(holding.map(({ id }) => id).sort());
});

const moved = (index, by) => COVER_BY_22.vertices.map(([x, y], i) => (i === index ? [x + by, y] : [x, y]));

it.each([
  ['a region is missing', coverCertificate({ ...COVER_BY_22, regions: COVER_BY_22.regions.slice(0, -1) })],
  ['there is no region', coverCertificate({ ...COVER_BY_22, regions: [] })],
  ['a region is too wide', coverCertificate({ ...COVER_BY_22, vertices: moved(0, 500) })],
  ['the outline cuts into the disk', coverCertificate({ ...COVER_BY_22, vertices: moved(83, -30) })],
  ['the inner circle is in reach of the centre', lowerBoundCertificate('1')],
  ['the circles are too close to need 21', lowerBoundCertificate('3/2')],
])('a certificate is rejected when %s', (_, check) => {
  expect(judged(claimOf(check))).toMatchObject({ verdict: 'inconclusive' });
});

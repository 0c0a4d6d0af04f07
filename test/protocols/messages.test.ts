import fc from 'fast-check';
import { expect, it } from 'vitest';
import sharedLevel from '../../examples/shared-level.ts';
import { findDifference } from '../../src/compare/difference.ts';
import { solve } from '../../src/engines/exact/index.ts';
import { fastEngine, replayEngine } from '../../src/engines/fast/index.ts';
import { statesThrough } from '../../src/engines/history.ts';
import { DEFAULT_PROTOCOL, instantiate, simulate } from '../../src/engines/scenario.ts';
import { beginTrace } from '../../src/engines/trace.ts';
import jade from '../../src/model/jade.ts';
import { vet } from '../../src/protocols/vet.ts';
import { altered, QUICK } from '../compare/variants.ts';
import { judged } from '../lemmas/checking.ts';

const scenario = (nodes, more) => ({
  topology: { kind: 'uniform', nodes, side: 2 },
  protocol: DEFAULT_PROTOCOL,
  adversary: { kind: 'random', epsilon: 0.5 },
  rounds: 300,
  seed: 1,
  ...more,
});

/** Jade, but for what it does with a sender's T. */
const onHearing = (change) =>
  altered(({ step }) => ({
    message: ({ threshold }) => ({ threshold }),
    step: (state, seen, message) => ({ ...step(state, seen), ...(message && change(message)) }),
  }));

it('a receiver gets the state that its one sender had before the round', () => {
  const jam = { jammed: [1], senders: [] };
  const points = [
    [0, 0],
    [0.9, 0],
    [5, 0],
  ];
  const run = beginTrace(
    { points, protocol: DEFAULT_PROTOCOL, rounds: [jam, jam, { jammed: [], senders: [2, 1] }] },
    sharedLevel,
  );
  run.advance(2);
  expect(run.state(1).level).toBe(1);
  run.advance();
  expect([0, 1].map((v) => run.state(v).level)).toEqual([2, 2]);
});

it('the fast engine gives the run of the reference, held nodes and histories too', () => {
  const extras = fc.constantFrom({}, { held: { from: 2, probability: 0.1 } }, { histories: [[], [['received', 9]]] });
  const agree = (nodes, seed, more) => {
    const [fast, slow] = [fastEngine, replayEngine].map((engine) =>
      simulate(scenario(nodes, { seed, ...more }), sharedLevel, engine),
    );
    const fate = (run) => run.network.points.map((_, v) => [run.state(v), run.received(v)]);
    expect(fate(fast)).toEqual(fate(slow));
  };
  fc.assert(fc.property(fc.integer({ min: 2, max: 70 }), fc.nat(), extras, agree), { seed: 1, numRuns: 20 });
});

it('a node on its own hears senders in many states, none further on than the rounds allow', () => {
  const levels = statesThrough(instantiate(sharedLevel, DEFAULT_PROTOCOL), [['received', 400]]).map(
    ({ level }) => level,
  );
  expect(levels.every((level, round) => level <= round)).toBe(true);
  expect(new Set(levels).size).toBeGreaterThan(30);
});

it('a check of one node finds a fault that only some messages bring out', () => {
  const rules = onHearing(({ threshold }) => (threshold > 3 ? { level: -1 } : {}));
  expect(judged('invariant.probability', { rules }).verdict).toBe('refuted');
});

it('proofs and the exhaustive search step aside, and say so', () => {
  const { verdict, findings } = judged('lemma-3', { rules: sharedLevel });
  expect([verdict, findings[0].evidence, findings[2].evidence]).toEqual([
    'supported',
    expect.stringContaining('its messages have content'),
    'no search can try every message',
  ]);
  expect(() => solve(scenario(2, { rounds: 2 }), sharedLevel)).toThrow('cannot take a protocol with `message`');
});

it('compare sees what a message does, at either end, and nothing in one that is ignored', () => {
  const differenceOf = (rules) => findDifference([rules, jade], [], QUICK).difference;
  expect(differenceOf(sharedLevel)).toMatchObject({ node: 0, shortest: true });
  // Only node 0 is ever jammed, so only node 1 hears of that.
  const tellsOfJams = altered(({ initial, step }) => ({
    initial: { ...initial, jammed: false },
    message: ({ jammed }) => ({ jammed }),
    step: (state, seen, message) => ({ ...step(state, message?.jammed ? 'idle' : seen), jammed: seen === 'busy' }),
  }));
  expect(differenceOf(tellsOfJams)).toMatchObject({
    node: 1,
    history: [
      ['busy', 1],
      ['sent', 1],
    ],
  });
  expect(differenceOf(onHearing(() => ({})))).toBeUndefined();
});

it('a message is held to the same rules as a state', () => {
  expect(() =>
    vet(
      altered(() => ({ message: () => 7 })),
      'mine.ts',
    ),
  ).toThrow(/message\(.*\) returned 7; expected a flat record/);
});

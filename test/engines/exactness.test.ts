import { deepStrictEqual } from 'node:assert';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { networks } from '../../properties/networks.ts';
import { histories } from '../../properties/observations.ts';
import { gammas, pHats } from '../../properties/parameters.ts';
import { boundedJammers } from '../../properties/schedules.ts';
import { fastEngine, replayEngine } from '../../src/engines/fast/index.ts';
import { referenceEngine } from '../../src/engines/reference.ts';
import { begin, DEFAULT_PROTOCOL, simulate } from '../../src/engines/scenario.ts';
import jade from '../../src/model/jade.ts';
import { members, nodeSet } from '../../src/model/node-set.ts';
import { oddAt, PROTOCOLS } from './protocols.ts';

function snapshot(run) {
  const listed = [...run.probabilities()];
  return run.network.points.map((_, v) => ({
    state: run.state(v),
    probability: run.probability(v),
    listed: listed[v],
    seen: run.seen(v),
    sent: run.sent(v),
    received: run.received(v),
    unjammed: run.unjammed(v),
  }));
}

/** Plays the fast engine's jammed nodes and senders on the reference model, and compares every `stride` rounds. */
function replayed(scenario, rules, stride = 1) {
  const fast = begin(scenario, rules);
  const adversary = () => nodeSet(fast.network.points.length, members(fast.jammed));
  const reference = begin(scenario, rules, (setup) => referenceEngine({ ...setup, adversary }, () => fast.senders));
  while (fast.round < scenario.rounds) {
    fast.advance();
    reference.advance();
    if (fast.round % stride === 0 || fast.round === scenario.rounds)
      deepStrictEqual(snapshot(fast), snapshot(reference));
  }
  return fast;
}

const jammers = fc.oneof(
  fc.constant(() => ({ kind: 'none' })),
  fc.constantFrom(0.05, 0.3, 0.9).map((epsilon) => () => ({ kind: 'random', epsilon })),
  { arbitrary: boundedJammers(), weight: 2 },
);

const scenarios = fc
  .record({
    points: networks(70),
    gamma: fc.oneof(gammas(), fc.constant(0.02)),
    pHat: fc.oneof(pHats(), fc.constantFrom('1/3', '1')),
    jammer: jammers,
    bound: fc.record({ window: fc.integer({ min: 1, max: 200 }), epsilon: fc.constantFrom(0.1, '1/3', 0.5) }),
    histories: fc.array(histories(30), { minLength: 1, maxLength: 3 }),
    held: fc.option(fc.record({ from: fc.nat(20), probability: fc.constantFrom(0, 0.02, 0.5) }), {
      nil: undefined,
      freq: 2,
    }),
    rounds: fc.integer({ min: 100, max: 400 }),
    seed: fc.nat(),
  })
  .map(({ points, gamma, pHat, jammer, bound, ...rest }) => ({
    topology: { kind: 'points', points },
    protocol: { name: 'any', gamma, pHat },
    adversary: jammer(bound, points.length),
    ...rest,
  }));

const paper = (nodes, rounds, side = 4) => ({
  topology: { kind: 'uniform', nodes, side },
  protocol: DEFAULT_PROTOCOL,
  adversary: { kind: 'random', epsilon: 0.3 },
  rounds,
  seed: 1,
});

describe.each(Object.entries(PROTOCOLS))('a protocol: %s', (name, rules) => {
  const runs = { seed: name.length, numRuns: name === 'jade' ? 300 : 30 };

  it('goes through the states that the reference does', () => {
    fc.assert(
      fc.property(scenarios, fc.constantFrom(7, 1, 50), (scenario, stride) => void replayed(scenario, rules, stride)),
      runs,
    );
  });

  it('gives one run from one seed, compiled or not', () => {
    // Half of the time jammed, every node passes level 40 on the way up and most pass it on the way down.
    const adversary = { kind: 'periodic', period: 500, groups: [{ nodes: 'all', jam: [[1, 250]] }] };
    const scenario = { ...paper(13, 1000, 1.5), adversary };
    deepStrictEqual(snapshot(simulate(scenario, rules)), snapshot(simulate(scenario, rules, replayEngine)));
  });
});

describe('the fast engine', () => {
  it('gives the run of the replay engine in any scenario', () => {
    const property = fc.property(scenarios, fc.constantFrom(...Object.keys(PROTOCOLS)), (scenario, name) => {
      const [fast, replay] = [fastEngine, replayEngine].map((engine) => simulate(scenario, PROTOCOLS[name], engine));
      deepStrictEqual([fast.senders, snapshot(fast)], [replay.senders, snapshot(replay)]);
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  it('follows a protocol that differs from Jade only at level 2,000', () => {
    const adversary = { kind: 'periodic', period: 1, groups: [{ nodes: [0], jam: [[1, 1]] }] };
    const scenario = { ...paper(30, 12_000, 1.5), adversary };
    const odd = oddAt(2000, (state) => ({ ...state, level: state.level + 1_000_000 }));
    const levels = (run) => snapshot(run).map(({ state }) => state.level);
    expect(Math.max(...levels(replayed(scenario, odd, 5000)))).toBeGreaterThan(1_000_000);
  });

  it('stays exact when T_v runs into the hundreds, past what a byte holds', () => {
    const adversary = { kind: 'periodic', period: 12_000, groups: [{ nodes: 'all', jam: [[1, 8000]] }] };
    const scenario = { ...paper(9, 56_000, 1.5), protocol: { ...DEFAULT_PROTOCOL, gamma: 0.02 }, adversary };
    expect(replayed(scenario, jade, 97).state(0).threshold).toBeGreaterThan(100);
  });

  it.each([2 ** 20 - 20, 1e9 - 20, 2 ** 31 - 20, 2 ** 32 - 20])(
    'stays exact from level %d, where a range ends',
    (level) => {
      const deep = (parameters) => {
        const rules = PROTOCOLS['counts every round'](parameters);
        return { ...rules, initial: { ...rules.initial, level } };
      };
      const run = replayed({ ...paper(1, 400), adversary: { kind: 'random', epsilon: 0 } }, deep);
      expect(run.state(0).level).toBeGreaterThan(level + 60);
    },
  );

  it.each([
    ['fills its memo', 8, 300_000, ({ age }) => ({ age: age + [1][age - age] })],
    ['is not worth a memo', 40, 2000, ({ age }, seen) => ({ age: (age * [31][age - age] + seen.length) % 1e9 })],
  ])('stays exact for a protocol that %s', (_, nodes, rounds, step) => {
    const rules = () => ({
      name: 'ages',
      initial: { age: 0 },
      sendProbability: ({ age }) => 0.05 / (1 + (age % 3)),
      step,
    });
    const [fast, replay] = [fastEngine, replayEngine].map((engine) => simulate(paper(nodes, rounds), rules, engine));
    deepStrictEqual(snapshot(fast), snapshot(replay));
  });

  it('stays exact on a network too large for a matrix', () => {
    expect(replayed(paper(4200, 40, 30), jade, 10).senders.length).toBeGreaterThan(10);
  });

  it.each([0, 1e-9, 0.001, 0.3, 0.5, 0.999, 1 - 1e-9, 1])(
    'jams at random as the replay engine does, at ε = %d',
    (epsilon) => {
      const scenario = { ...paper(150, 500), adversary: { kind: 'random', epsilon } };
      deepStrictEqual(snapshot(simulate(scenario, jade)), snapshot(simulate(scenario, jade, replayEngine)));
    },
  );

  it('stays exact for crowds, which fill whole words of the matrix', () => {
    const crowds = [31, 66, 1, 64].map((nodes, i) => ({ at: [0.9 * i, 0], nodes }));
    replayed({ ...paper(0, 200), topology: { kind: 'crowds', crowds } }, jade, 50);
  });

  it('counts right when asked only after many rounds', () => {
    const scenario = { ...paper(33, 2000), adversary: { kind: 'random', epsilon: 0.001 } };
    expect(replayed(scenario, jade, 2000).unjammed(32)).toBeLessThan(20);
  });

  it('gives the same run whatever ran before it or runs beside it', () => {
    const scenario = paper(100, 600);
    const other = {
      ...scenario,
      protocol: { ...DEFAULT_PROTOCOL, pHat: 0.3 },
      adversary: { kind: 'random', epsilon: 0.8 },
    };
    simulate(other, jade);
    const cold = snapshot(simulate(scenario, jade));
    simulate({ ...scenario, rounds: 20_000 }, jade);
    const runs = [begin(scenario, jade), begin(scenario, jade), begin(other, jade)];
    for (let round = 0; round < scenario.rounds; round++) for (const run of runs) run.advance();
    expect(snapshot(runs[0])).toEqual(cold);
    expect(snapshot(runs[1])).toEqual(cold);
    expect(snapshot(simulate({ ...scenario, seed: 2 }, jade))).not.toEqual(cold);
  });

  it('passes on an error that the protocol throws in a state that a node is really in', () => {
    const fails = oddAt(40, () => {
      throw new Error('level 40');
    });
    expect(() => simulate(paper(60, 5000, 0.5), fails)).toThrow('level 40');
  });
});

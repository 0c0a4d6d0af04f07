import fc from 'fast-check';
import { expect, test } from 'vitest';
import { replayEngine } from '../../src/engines/fast/index.ts';
import { begin } from '../../src/engines/scenario.ts';
import { atMost } from '../../src/evidence/inequality.ts';
import jade from '../../src/model/jade.ts';
import { sum } from '../../src/model/measures.ts';
import { sector } from '../../src/model/network.ts';
import { fixed } from '../../src/protocols/index.ts';
import { runPage } from '../../src/viewer/page.ts';
import { record, recorder } from '../../src/viewer/recorder.ts';
import { chooseStretches } from '../../src/viewer/selection.ts';
import { STARVED, TRACE } from '../report/samples.ts';

const threeDigits = (value) => Number(value.toPrecision(3));
const random = (nodes, rounds) => ({
  ...STARVED,
  topology: { kind: 'uniform', nodes, side: 4 },
  adversary: { kind: 'random', epsilon: 0.3 },
  rounds,
});

test('tells all six events apart', () => {
  const [segment] = record(TRACE, jade).segments;
  expect(segment.events).toEqual(['', 'srr', 'jxs', 'css', 'iii']);
  expect(segment.throughput).toEqual([null, 0.667, 0.5, 0.286, 0.2]);
});

test.each([
  ['a periodic jammer', STARVED, 0],
  ['more nodes than are followed', random(150, 700), 77],
])('every frame is the reference model’s state in that round, with %s', (_, scenario, node) => {
  const missed = atMost('contention', 2, 1, { series: 'sector', node, round: 333 });
  const { segments, followed, drawn } = record(scenario, jade, missed);
  expect(followed.map((place) => drawn[place].id)).toContain(node);
  for (const segment of segments) {
    const run = begin(scenario, jade, replayEngine);
    const total = (nodes) => threeDigits(sum(nodes, (w) => run.probability(w)));
    for (const [frame, round] of segment.rounds.entries()) {
      run.advance(round - run.round);
      const soFar = (counts) => sum(counts.slice(0, frame + 1), Number);
      const recorded = segment.tracks.map(({ p, threshold, around, received, unjammed }) =>
        String([p[frame], threshold[frame], around[frame], soFar(received), soFar(unjammed)]),
      );
      const played = followed
        .map((place) => drawn[place].id)
        .map((v) =>
          String([
            total([v]),
            run.state(v).threshold,
            total(run.network.neighbours[v]),
            run.received(v),
            run.unjammed(v),
          ]),
        );
      expect(recorded).toEqual(played);
      expect(segment.sector[frame]).toBe(total(sector(run.network, node, 0)));
    }
  }
});

test('a recording does not depend on the steps in which the run is played', () => {
  const stepwise = recorder(begin(STARVED, jade), STARVED);
  for (const rounds of [1, 1, 997, 2500]) stepwise.advance(rounds);
  expect(stepwise.finish()).toEqual(record(STARVED, jade));
});

test('every segment is short, stays within the run, and has a frame for the violation', () => {
  const sizes = fc.integer({ min: 1, max: 2e9 });
  fc.assert(
    fc.property(sizes, sizes, fc.nat(), fc.integer({ min: 1, max: 100 }), (rounds, period, place, followed) => {
      const violation = place % (rounds + 1);
      const { stretches, opening } = chooseStretches(rounds, followed, { kind: 'periodic', period }, violation);
      expect(stretches[opening]).toBeDefined();
      expect([stretches[0].rounds[0], stretches[0].rounds.at(-1)]).toEqual([0, rounds]);
      for (const stretch of stretches) {
        expect(stretch.rounds).toContain(violation);
        expect(stretch.rounds.length).toBeLessThanOrEqual(402);
        expect(stretch.rounds.every((round, i) => round > (stretch.rounds[i - 1] ?? -1) && round <= rounds)).toBe(true);
      }
      const closest = stretches.at(-1).rounds;
      expect(closest.at(-1) - closest[0]).toBe(closest.length - 1);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test('a protocol without T_v has no thresholds, and a trace without rounds has one frame', () => {
  expect(record(TRACE, fixed).segments[0].tracks[0].threshold).toEqual([]);
  expect(record({ ...TRACE, rounds: [] }, jade).segments.map(({ rounds }) => rounds)).toEqual([[0]]);
});

const SIZES = process.env.CI
  ? [
      [2000, 20_000],
      [3000, 300],
      [100, 1_000_000],
    ]
  : [
      [2100, 130],
      [3, 1_000_000],
    ];

test.each(SIZES)('the page for %i nodes and %i rounds is under 1 MB', (nodes, rounds) => {
  const scenario = random(nodes, rounds);
  const recording = record(scenario, jade);
  expect(recording.drawn.length).toBe(Math.min(nodes, 2000));
  expect(Buffer.byteLength(runPage({ title: 'A run', settings: {}, lines: [], recording }))).toBeLessThan(1e6);
});

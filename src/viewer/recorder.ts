import type { Simulation } from '../engines/simulation.ts';
import type { Inequality } from '../evidence/inequality.ts';
import { beginSource, outline, type Source } from '../evidence/witness.ts';
import { contention, throughput } from '../model/measures.ts';
import { sector } from '../model/network.ts';
import { has, upTo } from '../model/node-set.ts';
import type { ProtocolFactory } from '../model/protocol.ts';
import type { EventCode, Recording, Segment } from './recording.ts';
import { chooseNodes, chooseStretches, spread } from './selection.ts';

/** Plays a run in place of its own `advance`, and takes frames on the way. */
interface Recorder {
  advance(rounds?: number): void;
  /** Plays what is left of the run. */
  finish(): Recording;
}

const MOST_CURVE_POINTS = 1000;

const rounded = (value: number): number => Number(value.toPrecision(3));

function eventAt(run: Simulation, v: number): EventCode {
  const seen = run.seen(v);
  if (has(run.jammed, v)) return seen === 'sent' ? 'x' : 'j';
  return ({ sent: 's', received: 'r', idle: 'i', busy: 'c' } as const)[seen];
}

/** A failure that names no round is one of the whole run, and shows at its end. */
function violationOf(missed: Inequality, rounds: number): Recording['violation'] {
  const { watch } = missed;
  const curve = watch?.curve && spread(watch.curve, MOST_CURVE_POINTS);
  return { missed: { ...missed, watch: { ...watch, curve } }, round: Math.min(watch?.round ?? rounds, rounds) };
}

/** `run` is the source's run, before its first round. */
export function recorder(run: Simulation, source: Source, missed?: Inequality): Recorder {
  const { network, protocol } = run;
  const { rounds, names, jamming } = outline(source);
  const everyone = upTo(network.points.length);
  const violation = missed && violationOf(missed, rounds);
  const watched = everyone.find((v) => v === missed?.watch?.node);
  const inSector = watched !== undefined && missed?.watch?.series === 'sector' && sector(network, watched, 0);
  const { drawn, followed } = chooseNodes(network, jamming, watched);
  const { stretches, opening } = chooseStretches(rounds, followed.length, jamming, violation?.round);
  const segments = stretches.map((stretch): Segment => {
    const tracks = followed.map(() => ({ p: [], threshold: [], around: [], received: [], unjammed: [] }));
    return { ...stretch, events: [], tracks, throughput: [], sector: [] };
  });
  const counted = segments.map(() => followed.map(() => ({ received: 0, unjammed: 0 })));
  const nextFrame = (segment: Segment): number => segment.rounds[segment.events.length] ?? Number.POSITIVE_INFINITY;

  function takeFrame(segment: Segment, before: { received: number; unjammed: number }[]): void {
    const overall = throughput(run, everyone);
    segment.events.push(run.round === 0 ? '' : drawn.map((v) => eventAt(run, v)).join(''));
    segment.throughput.push(overall && rounded(overall));
    if (inSector) segment.sector.push(rounded(contention(run, inSector)));
    for (const [i, v] of followed.entries()) {
      const track = segment.tracks[i];
      const now = { received: run.received(v), unjammed: run.unjammed(v) };
      track.p.push(rounded(run.probability(v)));
      if (protocol.threshold) track.threshold.push(protocol.threshold(run.state(v)));
      track.around.push(rounded(contention(run, network.neighbours[v])));
      track.received.push(now.received - before[i].received);
      track.unjammed.push(now.unjammed - before[i].unjammed);
      before[i] = now;
    }
  }

  function advance(more = 1): void {
    const last = run.round + more;
    do {
      run.advance(Math.min(last, ...segments.map(nextFrame)) - run.round);
      for (const [i, segment] of segments.entries())
        if (nextFrame(segment) === run.round) takeFrame(segment, counted[i]);
    } while (run.round < last);
  }

  function finish(): Recording {
    advance(rounds - run.round);
    return {
      rounds,
      nodeCount: everyone.length,
      range: network.range,
      drawn: drawn.map((v) => ({
        id: v,
        name: names?.[v],
        at: network.points[v],
        degree: network.neighbours[v].length,
        received: run.received(v),
        unjammed: run.unjammed(v),
      })),
      followed: followed.map((v) => drawn.indexOf(v)),
      segments,
      opening,
      violation,
    };
  }

  return { advance, finish };
}

/** Plays a scenario or a trace for the viewer. `missed` is the inequality that fails in it. */
export function record(source: Source, rules: ProtocolFactory, missed?: Inequality): Recording {
  return recorder(beginSource(source, rules), source, missed).finish();
}

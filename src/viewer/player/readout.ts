// The picked node in words and numbers: in the current round, and over the rounds in view.

import { type Content, type Html, html } from '../../html/template.ts';
import { sum } from '../../model/measures.ts';
import { withinRange } from '../../model/network.ts';
import { formatNumber } from '../../text/words.ts';
import type { EventCode, Track } from '../recording.ts';
import { glyph } from './glyphs.ts';
import { eventOf, isJammed, nameOf, running, type Scene, sectorOf, trackOf } from './scene.ts';

const MEANINGS: Record<EventCode, string> = {
  s: 'sends, and so hears nothing',
  r: 'receives: exactly one neighbour sends',
  i: 'is idle: it could receive, but no neighbour sends',
  c: 'hears a collision: several neighbours send',
  j: 'is jammed, and cannot receive',
  x: 'sends while jammed: unjammed neighbours can still hear it',
};

function value(field: string, label: Content, amount: number | null | undefined): Content {
  if (amount === undefined) return false;
  return html`<div><dt>${label}</dt><dd data-field="${field}">${amount === null ? '–' : formatNumber(amount)}</dd></div>`;
}

export function readout(scene: Scene): Html {
  const { recording, segment, frame, node } = scene;
  const track = trackOf(scene);
  const event = eventOf(scene, node);
  const { degree, received, unjammed } = recording.drawn[node];
  const sector = sectorOf(scene);
  // The paper takes a sector's contention at the start of a round.
  const isStep = segment.rounds[frame - 1] === segment.rounds[frame] - 1;
  const values = track
    ? [
        value('p', html`chance to send, p<sub>v</sub>`, track.p[frame]),
        value('threshold', html`threshold, T<sub>v</sub>`, track.threshold[frame]),
        value('around', `Σp of its ${degree === 1 ? 'neighbour' : `${degree} neighbours`}`, track.around[frame]),
        value('sector', 'Σp of its sector', sector[frame]),
        value('sector-before', 'the same before this round', isStep ? sector[frame - 1] : undefined),
        value('received', 'received so far', running(track.received)[frame]),
        value('unjammed', 'unjammed rounds so far', running(track.unjammed)[frame]),
      ]
    : [
        value('degree', 'neighbours', degree),
        value('received', 'received in the whole run', received),
        value('unjammed', 'unjammed in the whole run', unjammed),
      ];
  return html`<p class="now">${event && glyph(event)} Node ${nameOf(recording.drawn[node])} ${event ? MEANINGS[event] : 'has yet to play a round'}.</p>
<dl class="facts">${values}${value('throughput', 'network throughput so far', segment.throughput[frame])}</dl>`;
}

/** At a Σp of 0.01 a message comes in one round of a hundred. At 5, one round of thirty has a single sender. */
const QUIET = 0.01;
const CROWDED = 5;
/** Fewer frames than this say little about what is typical. */
const LEAST_FRAMES = 10;

const percent = (share: number): string => `${formatNumber(100 * share, 2)}%`;

interface Surroundings {
  /** The median Σp of the neighbours. */
  readonly chance: number;
  /** The share of them that are jammed. */
  readonly jammed: number;
}

/** Over the frames in which the node was, or was not, jammed. */
function surroundings(
  { recording, segment, node }: Scene,
  { around }: Track,
  jammed: boolean,
): Surroundings | undefined {
  const { drawn, range } = recording;
  const frames = [...segment.rounds.keys()].filter(
    (frame) => frame > 0 && isJammed(segment.events[frame][node]) === jammed,
  );
  if (frames.length < LEAST_FRAMES) return undefined;
  const neighbours = [...drawn.keys()].filter((w) => w !== node && withinRange(drawn[node].at, drawn[w].at, range));
  const jams = sum(frames, (frame) => neighbours.filter((w) => isJammed(segment.events[frame][w])).length);
  return {
    chance: frames.map((frame) => around[frame]).sort((a, b) => a - b)[frames.length >> 1],
    jammed: jams / frames.length / neighbours.length || 0,
  };
}

function cause(free: Surroundings, jammed: Surroundings | undefined): string | false {
  if (free.jammed > 2 / 3 && jammed && free.chance < jammed.chance / 2)
    return 'It is free mostly while its neighbours are jammed, and have backed off.';
  if (free.chance < QUIET) return 'Its neighbours hardly send.';
  return free.chance > CROWDED && 'So many send at once that their messages collide.';
}

/** How the node fared, and why, where the numbers say. */
export function account(scene: Scene): Html {
  const { recording, segment, node } = scene;
  const track = trackOf(scene);
  if (!track)
    return html`This node is drawn but not followed. For its plots, pick a node from the list or the timeline.`;
  const length = segment.rounds[segment.rounds.length - 1] - segment.rounds[0];
  const [received, unjammed] = [track.received, track.unjammed].map((counts) => sum(counts.slice(1), Number));
  const who = `In the rounds below, node ${nameOf(recording.drawn[node])}`;
  if (unjammed === 0) return html`${who} is never unjammed.`;
  const lot = `${who} is unjammed ${percent(unjammed / length)} of the time, and receives in ${percent(received / unjammed)} of that.`;
  if (recording.drawn[node].degree === 0) return html`${lot} It has no neighbour to hear.`;
  const [free, jammed] = [surroundings(scene, track, false), surroundings(scene, track, true)];
  if (!free) return html`${lot}`;
  const otherwise = jammed && `, against ${formatNumber(jammed.chance, 2)} while it is jammed`;
  const whose = free.jammed > 0 ? `${percent(free.jammed)} of its neighbours are jammed, and their` : 'its neighbours’';
  return html`${lot} While it can listen, ${whose} chances to send add up to about ${formatNumber(free.chance, 2)}${otherwise}. <strong>${cause(free, jammed)}</strong>`;
}

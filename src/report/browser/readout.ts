// The current round, and the picked node's lot, in words and numbers.
import { formatNumber } from '../../evidence/comparison.ts';
import type { EventCode, Track } from '../../evidence/recording.ts';
import { type Content, type Html, html } from '../html/template.ts';
import { glyph } from './glyphs.ts';
import { eventOf, isJammed, nameOf, running, type Scene, trackOf } from './scene.ts';

const MEANINGS: Record<EventCode, string> = {
  s: 'sends, and so hears nothing',
  r: 'receives: exactly one neighbour sends',
  i: 'is idle: it could receive, but no neighbour sends',
  c: 'hears a collision: several neighbours send',
  j: 'is jammed, and cannot receive',
  x: 'sends while jammed: unjammed neighbours can still hear it',
};

const percent = (share: number): string => `${formatNumber(100 * share, 2)}%`;

function value(field: string, label: Content, amount: number | null | undefined): Content {
  if (amount === undefined) return false;
  return html`<div><dt>${label}</dt><dd data-field="${field}">${amount === null ? '–' : formatNumber(amount)}</dd></div>`;
}

export function readout(scene: Scene): Html {
  const { recording, reel, frame, node } = scene;
  const track = trackOf(scene);
  const event = eventOf(scene, node);
  const { degree, received, unjammed } = recording.drawn[node];
  const values = track
    ? [
        value('p', html`chance to send, p<sub>v</sub>`, track.p[frame]),
        value('threshold', html`threshold, T<sub>v</sub>`, track.threshold[frame]),
        value('around', `Σp of its ${degree === 1 ? 'neighbour' : `${degree} neighbours`}`, track.around[frame]),
        value('received', 'received so far', running(track.received)[frame]),
        value('unjammed', 'unjammed rounds so far', running(track.unjammed)[frame]),
      ]
    : [
        value('degree', 'neighbours', degree),
        value('received', 'received in the whole run', received),
        value('unjammed', 'unjammed in the whole run', unjammed),
      ];
  return html`<p class="now">${event && glyph(event)} Node ${nameOf(recording.drawn[node])} ${event ? MEANINGS[event] : 'has yet to play a round'}.</p>
<dl class="facts">${values}${value('throughput', 'network throughput so far', reel.throughput[frame])}</dl>`;
}

/** What there was to hear, at the frames in which the node was or was not jammed. */
function typicalAround({ reel, node }: Scene, { around }: Track, jammed: boolean): number | undefined {
  // A frame holds the probabilities after its round, which stand for that round only roughly. A median hides that.
  const values = around.filter((_, frame) => frame > 0 && isJammed(reel.events[frame][node]) === jammed);
  return values.sort((a, b) => a - b)[values.length >> 1];
}

/** How the picked node fared over the stretch in view, and why if the numbers say. */
export function account(scene: Scene): Html {
  const { recording, reel, node } = scene;
  const track = trackOf(scene);
  if (!track) return html`This node is drawn but not followed. For plots, pick one from the list or the timeline.`;
  const length = reel.rounds[reel.rounds.length - 1] - reel.rounds[0];
  const [received, unjammed] = [track.received, track.unjammed].map((counts) => running(counts.slice(1)).at(-1) ?? 0);
  const who = `In the rounds shown below, node ${nameOf(recording.drawn[node])}`;
  if (unjammed === 0) return html`${who} is never unjammed.`;
  const lot = `${who} is unjammed ${percent(unjammed / length)} of the time, and receives in ${percent(received / unjammed)} of that.`;
  const [free, jammed] = [typicalAround(scene, track, false), typicalAround(scene, track, true)];
  if (recording.drawn[node].degree === 0) return html`${lot} It has no neighbour to hear.`;
  if (free === undefined) return html`${lot}`;
  return html`${lot} While it can listen, its neighbours’ chances to send add up to about ${formatNumber(free, 2)}${
    jammed !== undefined && `; while it is jammed, to about ${formatNumber(jammed, 2)}`
  }. ${
    // At Σp = 0.01 a message comes in under one round of a hundred; at 5, under one round of thirty has one sender.
    free < 0.01
      ? html`<strong>Its neighbours have backed off just when it could hear them.</strong>`
      : free > 5 && html`<strong>So many send at once that their messages collide.</strong>`
  }`;
}

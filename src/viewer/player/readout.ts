// The picked node in the current round, in words and numbers.

import { type Content, type Html, html } from '../../html/template.ts';
import { formatNumber } from '../../text/words.ts';
import type { EventCode } from '../recording.ts';
import { glyph } from './glyphs.ts';
import { eventOf, nameOf, running, type Scene, sectorOf, trackOf } from './scene.ts';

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
  const { recording, reel, frame, node } = scene;
  const track = trackOf(scene);
  const event = eventOf(scene, node);
  const { degree, received, unjammed } = recording.drawn[node];
  const sector = sectorOf(scene);
  // The paper takes a sector's contention at the start of a round.
  const isStep = reel.rounds[frame - 1] === reel.rounds[frame] - 1;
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
<dl class="facts">${values}${value('throughput', 'network throughput so far', reel.throughput[frame])}</dl>`;
}

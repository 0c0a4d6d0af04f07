import { type Html, html } from '../../html/template.ts';
import { EVENTS, type EventCode } from '../recording.ts';

const DISC = 'M-1 0a1 1 0 1 0 2 0a1 1 0 1 0-2 0';
const TRIANGLE = 'M0-1.25L1.2.9H-1.2Z';
const BOX = 'M-1-1H1V1H-1Z';

/** Each event has a shape of its own, within about a unit of the origin. */
export const SHAPES: Record<EventCode, string> = {
  s: TRIANGLE,
  r: DISC,
  i: 'M-.8 0a.8 .8 0 1 0 1.6 0a.8 .8 0 1 0-1.6 0',
  c: 'M-.6-1L0-.4.6-1 1-.6.4 0 1 .6.6 1 0 .4-.6 1-1 .6-.4 0-1-.6Z',
  j: BOX,
  x: `${BOX}M0-.8L-.8.7H.8Z`,
};

export function glyph(event: EventCode): Html {
  return html`<svg class="glyph" viewBox="-1.4 -1.4 2.8 2.8" aria-hidden="true"><path class="event-${event}" d="${SHAPES[event]}"/></svg>`;
}

export const EVENT_KEY: Html = html`<ul class="key">${Object.entries(EVENTS).map(
  ([event, name]) => html`<li>${glyph(event as EventCode)} ${name}</li>`,
)}</ul>`;

// The parts of the viewer that stay as they are while it plays.
import { describe } from '../../evidence/inequality.ts';
import { maths } from '../../html/maths.ts';
import { type Content, type Html, html } from '../../html/template.ts';
import { formatNumber } from '../../text/words.ts';
import type { Recording } from '../recording.ts';
import { EVENT_KEY } from './glyphs.ts';
import { nameOf, strideOf } from './scene.ts';
import { swatch } from './strip.ts';

function summarised({ segments, nodeCount, drawn, followed }: Recording): Content {
  const stride = strideOf(segments[0]);
  const cuts = [
    stride > 1 &&
      `The whole run shows one round in ${formatNumber(stride)}, and the other views look closer. Counts take in every round.`,
    followed.length < nodeCount &&
      `Of its ${formatNumber(nodeCount)} nodes, ${drawn.length < nodeCount ? formatNumber(drawn.length) : 'all'} are drawn and ${followed.length} are followed in the timeline.`,
  ].filter(Boolean);
  return cuts.length > 0 && html`<b>This run is summarised.</b> ${cuts.join(' ')}`;
}

/** Patterns that the styles refer to. Every viewer has the same, so it does not matter which is found. */
const PATTERNS = html`<svg class="patterns" aria-hidden="true"><pattern id="hatch" width="5" height="5" patternUnits="userSpaceOnUse" patternTransform="rotate(45)"><rect width="5" height="5"/><path d="M2.5 0v5"/></pattern></svg>`;

export function addPatterns(): void {
  document.body.insertAdjacentHTML('beforeend', PATTERNS.markup);
}

export function frameOf(recording: Recording): Html {
  const { segments, followed, drawn, violation } = recording;
  const nodes = followed.toSorted((a, b) => a - b);
  return html`<div class="controls">
  <div class="buttons">
    <button type="button" data-do="back" aria-label="Step back">‹</button>
    <button type="button" data-do="play">Play</button>
    <button type="button" data-do="forward" aria-label="Step forward">›</button>
    ${violation && html`<button type="button" data-do="violation">Go to violation</button>`}
  </div>
  <div class="buttons">${
    segments.length > 1 &&
    segments.map(({ title }, i) => html`<button type="button" data-segment="${i}">${title}</button>`)
  }</div>
  <label>Node <select>${nodes.map((node) => html`<option value="${node}">${nameOf(drawn[node])}</option>`)}</select></label>
  <label class="slider"><output></output><input type="range" aria-label="Round"></label>
</div>
<div class="stage">
  <div class="side">
    <div class="network"></div>
    ${EVENT_KEY}
    <div class="readout"></div>
  </div>
  <div class="story">
    ${violation && html`<p class="breach-note"><b>✗ Violated ${violation.missed.watch?.round === undefined ? 'by' : 'in'} round ${formatNumber(violation.round)}:</b> ${maths(describe(violation.missed))}</p>`}
    <p class="account"></p>
    <div class="strips"></div>
    <ul class="key"><li>${swatch('shade', 'the picked node is jammed')}</li>${violation && html`<li>${swatch('violation', 'the violation')}</li>`}<li>${swatch('now-line', 'the current round')}</li></ul>
  </div>
  <div class="guide note">
    <p class="summarised">${summarised(recording)}</p>
    <p>In each round every node sends with its own chance p<sub>v</sub>. It receives if it is unjammed, is silent itself, and exactly one neighbour sends. Values are those after the round.</p>
    <p class="keys">Drag across the plots; click a node or its row. Keys: <kbd>←</kbd> <kbd>→</kbd> step (ten with <kbd>Shift</kbd>), <kbd>Home</kbd> <kbd>End</kbd>, <kbd>Space</kbd> play, <kbd>↑</kbd> <kbd>↓</kbd> node${segments.length > 1 && html`, <kbd>Z</kbd> view`}${violation && html`, <kbd>V</kbd> violation`}.</p>
  </div>
</div>`;
}

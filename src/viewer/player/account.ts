// How the picked node fared over the stretch in view, and why, where the numbers say.

import { type Html, html } from '../../html/template.ts';
import { sum } from '../../model/measures.ts';
import { withinRange } from '../../model/network.ts';
import { formatNumber } from '../../text/words.ts';
import type { Track } from '../recording.ts';
import { isJammed, nameOf, type Scene, trackOf } from './scene.ts';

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
function surroundings({ recording, reel, node }: Scene, { around }: Track, jammed: boolean): Surroundings | undefined {
  const { drawn, range } = recording;
  const frames = [...reel.rounds.keys()].filter((frame) => frame > 0 && isJammed(reel.events[frame][node]) === jammed);
  if (frames.length < LEAST_FRAMES) return undefined;
  const neighbours = [...drawn.keys()].filter((w) => w !== node && withinRange(drawn[node].at, drawn[w].at, range));
  const jams = sum(frames, (frame) => neighbours.filter((w) => isJammed(reel.events[frame][w])).length);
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

export function account(scene: Scene): Html {
  const { recording, reel, node } = scene;
  const track = trackOf(scene);
  if (!track)
    return html`This node is drawn but not followed. For its plots, pick a node from the list or the timeline.`;
  const length = reel.rounds[reel.rounds.length - 1] - reel.rounds[0];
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

import { type Content, html } from '../../html/template.ts';
import { sum } from '../../model/measures.ts';
import { formatNumber } from '../../text/words.ts';
import type { EventCode, Segment } from '../recording.ts';
import { nameOf, type Scene, strideOf } from './scene.ts';
import { box, paths, type Strip, swatch } from './strip.ts';

/** The part of its cell that each event fills, from the top, so that events differ in more than colour. */
const CELLS = {
  s: { kind: 'cell-sent', from: 0, height: 0.5 },
  x: { kind: 'cell-sent', from: 0, height: 0.5 },
  r: { kind: 'cell-received', from: 0, height: 1 },
  c: { kind: 'cell-collision', from: 0.7, height: 0.3 },
} as const;

const cellKey = (event: keyof typeof CELLS, label: string): Content => {
  const { kind, from, height } = CELLS[event];
  return html`<svg class="swatch" viewBox="0 0 18 12" aria-hidden="true"><path class="cell-idle" d="${box(3, 15, 0, 12)}"/><path class="${kind}" d="${box(3, 15, 12 * from, 12 * height)}"/></svg> ${label}`;
};

export function rowHeight({ recording }: Scene): number {
  return Math.max(3.5, Math.min(22, 220 / recording.followed.length));
}

/** The receptions per unjammed round that fill a cell: six times the average, so that rare ones still show. */
function fullBarOf({ tracks }: Segment): number {
  const [received, unjammed] = (['received', 'unjammed'] as const).map((count) =>
    sum(tracks, (track) => sum(track[count].slice(1), Number)),
  );
  return Math.min(1, Number(((6 * received) / unjammed).toPrecision(1)) || 1);
}

/** Nodes against rounds. Where a column stands for many rounds, it shows their shares. */
export function timeline(scene: Scene): Strip {
  const { recording, segment } = scene;
  const { followed, drawn } = recording;
  const { rounds, tracks, events } = segment;
  const stride = strideOf(segment);
  const row = rowHeight(scene);
  const frames = [...rounds.keys()].slice(1);
  const fullBar = fullBarOf(segment);

  const cells = paths((x, top) => {
    const kinds = { 'cell-idle': '', 'cell-jammed': '', 'cell-received': '', 'cell-collision': '', 'cell-sent': '' };
    const [first, last] = [x(rounds[0] + 0.5), x(rounds[rounds.length - 1] + 0.5)];
    const height = row - (row > 6 ? 1 : 0.5);
    for (const [i, node] of followed.entries()) {
      const y = top + i * row;
      kinds['cell-idle'] += box(first, last, y, height);
      for (const frame of frames) {
        const [left, right] = [x(rounds[frame - 1] + 0.5), x(rounds[frame] + 0.5)];
        const event = events[frame][node] as EventCode;
        const { received, unjammed } = tracks[i];
        const perRound = height / (rounds[frame] - rounds[frame - 1]);
        kinds['cell-jammed'] += box(left, right, y, height - perRound * unjammed[frame]);
        if (stride > 1) {
          const bar = perRound * Math.min(unjammed[frame], received[frame] / fullBar);
          kinds['cell-received'] += box(left, right, y + height - bar, bar);
        } else if (event !== 'i' && event !== 'j') {
          const cell = CELLS[event];
          kinds[cell.kind] += box(left, right, y + height * cell.from, height * cell.height);
        }
      }
    }
    const picked = followed.indexOf(scene.node);
    return { ...kinds, 'picked-row': picked < 0 ? '' : box(first, last, top + picked * row, height) };
  });

  const every = Math.ceil(11 / row);
  const label = (i: number): string => nameOf(drawn[followed[i]]).replace(/^(.{6}).{2,}$/su, '$1…');
  return {
    title: stride > 1 ? `Each node, ${formatNumber(stride)} rounds to a column` : 'Each node, round by round',
    key:
      stride > 1
        ? [
            swatch('cell-jammed', 'share of rounds jammed'),
            swatch('cell-received', `receptions (a full bar is ${fullBar} per unjammed round)`),
          ]
        : [
            cellKey('s', 'sending'),
            cellKey('r', 'receiving'),
            cellKey('c', 'collision'),
            swatch('cell-idle', 'idle'),
            swatch('cell-jammed', 'jammed'),
          ],
    height: row * followed.length,
    y: {
      domain: [followed.length - 0.5, -0.5],
      ticks: [...followed.keys()].filter((i) => i % every === 0),
      tickFormat: label,
      tickSize: 0,
    },
    marks: [cells],
    numbered: true,
  };
}

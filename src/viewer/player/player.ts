import { formatNumber } from '../../text/words.ts';
import type { Recording } from '../recording.ts';
import { charts } from './charts.ts';
import { fill, part } from './dom.ts';
import { frameOf } from './frame.ts';
import { networkView } from './network.ts';
import { account, readout } from './readout.ts';
import { firstPick, type Scene } from './scene.ts';
import { domainOf, drawStrip } from './strip.ts';
import { timeline } from './timeline.ts';

/** Holds the scene, and keeps the page showing it. */
export interface Player {
  scene(): Scene;
  show(change: Partial<Scene>): void;
}

export function openPlayer(root: HTMLElement, recording: Recording): Player {
  fill(root, frameOf(recording));
  const segment = recording.segments[recording.opening];
  let scene: Scene = { recording, segment, frame: Math.min(1, segment.rounds.length - 1), node: firstPick(recording) };
  let width = 0;
  const strips = part(root, '.strips');
  const slider = part<HTMLInputElement>(root, 'input');
  const showNetwork = networkView(part(root, '.network'), recording, (node) => show({ node }));

  function drawStrips(): void {
    width = strips.clientWidth || width;
    strips.replaceChildren(...[timeline(scene), ...charts(scene)].map((strip) => drawStrip(scene, width, strip)));
    fill(part(root, '.account'), account(scene));
    part<HTMLSelectElement>(root, 'select').value = String(scene.node);
    for (const [i, button] of root.querySelectorAll('[data-segment]').entries())
      button.ariaPressed = String(recording.segments[i] === scene.segment);
  }

  function drawFrame(): void {
    const { rounds } = scene.segment;
    const round = rounds[scene.frame];
    const [from, to] = domainOf(scene);
    const place = `Round ${formatNumber(round)} of ${formatNumber(recording.rounds)}`;
    Object.assign(slider, { max: rounds.length - 1, value: scene.frame, ariaValueText: place });
    part(root, 'output').textContent = place;
    strips.style.setProperty('--at', String(Math.max(0, (round - from) / (to - from))));
    root.classList.toggle('violating', round === recording.violation?.round);
    fill(part(root, '.readout'), readout(scene));
    showNetwork(scene);
  }

  function show(change: Partial<Scene>): void {
    const before = scene;
    const next = { ...scene, ...change };
    scene = { ...next, frame: Math.max(0, Math.min(next.frame, next.segment.rounds.length - 1)) };
    if (scene.segment !== before.segment || scene.node !== before.node) drawStrips();
    drawFrame();
  }

  drawStrips();
  drawFrame();
  new ResizeObserver(() => {
    // In the next frame, since drawing changes the height that is being observed.
    if (strips.clientWidth > 0 && strips.clientWidth !== width) requestAnimationFrame(drawStrips);
  }).observe(strips);
  return { scene: () => scene, show };
}

// What the buttons, the keys and the pointer do.
import { part } from './dom.ts';
import type { Player } from './player.ts';
import { frameAt } from './scene.ts';
import { domainOf, LEFT, RIGHT, TOP } from './strip.ts';
import { rowHeight } from './timeline.ts';

/** A segment plays in about this long, though no frame lasts longer than can be borne. */
const SEGMENT_MS = 16_000;
const SLOWEST_MS = 400;

const KEYS: Record<string, string> = {
  ArrowLeft: 'back',
  ArrowRight: 'forward',
  ArrowUp: 'up',
  ArrowDown: 'down',
  Home: 'first',
  End: 'last',
  ' ': 'play',
  v: 'violation',
  z: 'zoom',
};

export function connect(root: HTMLElement, { scene, show }: Player): void {
  const { recording } = scene();
  const { segments, followed, drawn, violation } = recording;
  const lastFrame = (): number => scene().segment.rounds.length - 1;
  let timer: number | undefined;

  function pause(): void {
    clearInterval(timer);
    timer = undefined;
    part(root, '[data-do=play]').textContent = 'Play';
  }

  function seek(frame: number): void {
    pause();
    show({ frame });
  }

  function play(): void {
    if (scene().frame === lastFrame()) show({ frame: 0 });
    part(root, '[data-do=play]').textContent = 'Pause';
    const step = (): void => (scene().frame < lastFrame() ? show({ frame: scene().frame + 1 }) : pause());
    timer = window.setInterval(step, Math.min(SLOWEST_MS, SEGMENT_MS / lastFrame()));
  }

  function view(index: number): void {
    pause();
    show({ segment: segments[index], frame: frameAt(segments[index], scene().segment.rounds[scene().frame]) });
  }

  const pickRow = (row: number): void => show({ node: followed[Math.max(0, Math.min(row, followed.length - 1))] });

  const actions: Record<string, (steps: number) => void> = {
    back: (steps) => seek(scene().frame - steps),
    forward: (steps) => seek(scene().frame + steps),
    up: (steps) => pickRow(followed.indexOf(scene().node) - steps),
    down: (steps) => pickRow(followed.indexOf(scene().node) + steps),
    first: () => seek(0),
    last: () => seek(lastFrame()),
    play: () => (timer === undefined ? play() : pause()),
    zoom: () => view((segments.indexOf(scene().segment) + 1) % segments.length),
    violation() {
      if (!violation) return;
      const watched = drawn.findIndex(({ id }) => id === violation.missed.watch?.node);
      if (watched >= 0) show({ node: watched });
      seek(frameAt(scene().segment, violation.round));
    },
  };

  root.tabIndex = 0;
  root.role = 'group';
  root.ariaLabel = 'A run, round by round';
  root.addEventListener('click', ({ target }) => {
    const { do: action, segment } = (target as Element).closest('button')?.dataset ?? {};
    if (action) actions[action](1);
    if (segment) view(Number(segment));
  });
  root.addEventListener('keydown', (event) => {
    const action = KEYS[event.key] ?? KEYS[event.key.toLowerCase()];
    const taken = (event.target as Element).matches(action === 'play' ? 'select, button' : 'select');
    if (!action || taken || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    actions[action](event.shiftKey ? 10 : 1);
  });
  const [slider, list] = [part<HTMLInputElement>(root, 'input'), part<HTMLSelectElement>(root, 'select')];
  slider.addEventListener('input', () => seek(slider.valueAsNumber));
  list.addEventListener('input', () => show({ node: Number(list.value) }));

  const strips = part(root, '.strips');
  function drag({ clientX }: PointerEvent): void {
    const { left, width } = strips.getBoundingClientRect();
    const [from, to] = domainOf(scene());
    seek(frameAt(scene().segment, Math.round(from + ((to - from) * (clientX - left - LEFT)) / (width - LEFT - RIGHT))));
  }
  strips.addEventListener('pointerdown', (event) => {
    const row = Math.floor(
      (event.clientY - part(strips, '.strip').getBoundingClientRect().top - TOP) / rowHeight(scene()),
    );
    strips.setPointerCapture(event.pointerId);
    if (row in followed) pickRow(row);
    drag(event);
  });
  strips.addEventListener('pointermove', (event) => strips.hasPointerCapture(event.pointerId) && drag(event));
}

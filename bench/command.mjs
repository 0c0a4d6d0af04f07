import { BIN, figure, jadecheck, measured, quickest, simulate, target, timed } from './measure.mjs';
import { released, releasedOnOurEngine } from './released.mjs';

const CHECK = ['check', '--effort', 'quick', '--json'];

export function workers() {
  const [one, two] = ['1', '2'].map((count) => jadecheck(...CHECK, '--workers', count));
  figure(CHECK.join(' '), `${one.seconds.toFixed(1)} s on one worker, ${two.seconds.toFixed(1)} s on two`);
  const ratio = one.seconds / two.seconds;
  target('speed', `${ratio.toFixed(2)} times as fast, for at least 1.6`, ratio >= 1.6);
  target('results', 'the same bytes from both', one.stdout === two.stdout);
}

export function check() {
  const [theirs, ours] = [released(), releasedOnOurEngine()].map((bin) => measured(bin, 'check', '--json'));
  const ratio = ours.cpu / theirs.cpu;
  const times = `${ours.cpu.toFixed(0)} s against ${theirs.cpu.toFixed(0)}`;
  target('CPU time', `${times}, a share of ${ratio.toFixed(2)}, for at most 0.5`, ratio <= 0.5);
  target('results', 'the same bytes from both', ours.stdout === theirs.stdout);
}

export function startup() {
  const short = { topology: { kind: 'clique', nodes: 20 }, adversary: { kind: 'none' }, rounds: 100 };
  const [ours, theirs] = quickest(5, ...[BIN, released()].map((bin) => () => simulate(short, bin)));
  const later = ours.seconds - theirs.seconds;
  target(
    'a short simulate',
    `${ours.seconds.toFixed(2)} s, ${later.toFixed(2)} after the release, for at most 0.2`,
    later <= 0.2,
  );
  for (const command of ['--help', 'list']) {
    const [{ seconds }] = quickest(5, () => timed(process.execPath, [BIN, command]));
    target(command, `${seconds.toFixed(2)} s, for under 0.5`, seconds < 0.5);
  }
}

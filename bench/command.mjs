import { BIN, figure, jadecheck, quickest, target, timed } from './measure.mjs';

const CHECK = ['check', '--effort', 'quick', '--json'];

export function workers() {
  const [one, two] = ['1', '2'].map((count) => jadecheck(...CHECK, '--workers', count));
  figure(CHECK.join(' '), `${one.seconds.toFixed(1)} s on one worker, ${two.seconds.toFixed(1)} s on two`);
  const ratio = one.seconds / two.seconds;
  target('speed', `${ratio.toFixed(2)} times as fast, for at least 1.6`, ratio >= 1.6);
  target('results', 'the same bytes from both', one.stdout === two.stdout);
}

export function startup() {
  for (const command of ['--help', 'list']) {
    const [{ seconds }] = quickest(5, () => timed(process.execPath, [BIN, command]));
    target(command, `${seconds.toFixed(2)} s, for under 0.5`, seconds < 0.5);
  }
}

import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { BIN, figure, jadecheck, measured, quickest, scratch, simulate, target, timed } from './measure.mjs';
import { released, SECOND } from './released.mjs';

/** Two cores seldom do twice the work of one, so the yardstick is two processes that share nothing. */
function workersAt(effort) {
  const check = ['check', '--effort', effort, '--json', '--workers'];
  const twice = '"$@" --out a >/dev/null & "$@" --out b >/dev/null && wait $!';
  const [one, two, pair] = quickest(3, ...['1', '2'].map((count) => () => jadecheck(...check, count)), () =>
    timed('sh', ['-c', twice, 'sh', process.execPath, BIN, ...check, '1']),
  );
  const [ratio, most] = [one.seconds / two.seconds, (2 * one.seconds) / pair.seconds];
  figure(`check --effort ${effort}`, `${one.seconds.toFixed(1)} s on one worker, ${two.seconds.toFixed(1)} s on two`);
  figure('two independent processes', `${most.toFixed(2)} times the work of one`);
  target('results', 'the same bytes from both', one.stdout === two.stdout);
  return [`${ratio.toFixed(2)} times as fast, which is ${(ratio / most).toFixed(2)} of that`, ratio / most];
}

export function workers() {
  const [text, share] = workersAt('standard');
  target('two workers', `${text}, for at least 0.9`, share >= 0.9);
  // A run this short is much start-up and report, which a second worker does not share.
  figure('two workers', workersAt('quick')[0]);
}

export function commands() {
  const jade = readFileSync(new URL('../src/model/jade.ts', import.meta.url), 'utf8');
  writeFileSync(join(scratch, 'rewrite.ts'), jade.replace(/\blevel\b/g, 'backoff').replace(/\bcounter\b/g, 'ticks'));
  for (const [command, most] of [
    ['check lemma-3', 0.5],
    ['compare rewrite.ts --effort quick', 0.6],
    ['compare rewrite.ts', 0.4],
    ['check', 0.35],
  ]) {
    const run = (bin, i) => measured(bin, ...command.split(' '), '--json', '--out', `report-${i}`);
    const [theirs, ours] = [released(SECOND), BIN].map(run);
    const ratio = ours.cpu / theirs.cpu;
    const times = `${ours.cpu.toFixed(1)} s against ${theirs.cpu.toFixed(1)}, a share of ${ratio.toFixed(2)}`;
    target(command, `${times}, for at most ${most}`, ratio <= most);
    figure('', `${ours.seconds.toFixed(1)} s on the clock, ${ours.megabytes.toFixed(0)} MB for all workers`);
  }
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

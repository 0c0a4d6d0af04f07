// Times `jadecheck exact` on a clique of 3, beside PRISM on the exported model if `prism` is on PATH.
// Times are CPU seconds of whole processes, start-up included.
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { figure, jadecheck, scratch, target, timed } from './measure.mjs';

/** `rounds` is as far as PRISM gets in a minute on models written for these cases. */
const CASES = [
  { adversary: { kind: 'random', epsilon: 0.3 }, rounds: 11 },
  { adversary: { kind: 'optimal', window: 3, epsilon: '1/3', uniform: 1 }, rounds: 13 },
];

function exact(adversary, rounds, ...flags) {
  writeFileSync(join(scratch, 's.json'), JSON.stringify({ topology: { kind: 'clique', nodes: 3 }, adversary, rounds }));
  const { stdout, cpu, megabytes } = jadecheck('exact', 's.json', '--json', ...flags);
  return { ...JSON.parse(stdout), cpu, megabytes };
}

/** PRISM is stopped after this much CPU time, which then bounds its time from below. */
const PATIENCE = 120;

/** PRISM is asked for the receptions alone, while jadecheck's time covers both figures. */
function prism() {
  // Node cannot see a child's CPU time, but the shell's `times` prints it on its last line.
  const script = `ulimit -t ${PATIENCE}; prism m.prism m.props -prop 1 -sparse -javamaxmem 8g; times`;
  const { stdout } = timed('sh', ['-c', script]);
  const [result, states] = [/^Result: (\S+)/m, /^States: +(\d+)/m].map((pattern) => pattern.exec(stdout)?.[1]);
  const spans = stdout
    .trim()
    .split('\n')
    .at(-1)
    .replaceAll(',', '.')
    .matchAll(/(\d+)m([\d.]+)s/g);
  const cpu = [...spans].reduce((total, [, minutes, seconds]) => total + 60 * minutes + Number(seconds), 0);
  if (result !== undefined) return { expectedReceptions: Number(result), states: Number(states), cpu };
  if (cpu < 0.9 * PATIENCE) throw new Error(`PRISM gave no result:\n${stdout}`);
  return { cpu };
}

function cost({ states, cpu, megabytes }) {
  return `${states.toLocaleString('en')} states, ${cpu.toFixed(2)} s${megabytes ? `, ${Math.round(megabytes)} MB` : ''}`;
}

const installed = spawnSync('prism', ['-version']).status === 0;
figure('prism', installed ? 'on PATH; its runs take minutes' : 'not on PATH, so jadecheck runs alone');
for (const { adversary, rounds } of CASES) {
  const ours = exact(adversary, rounds, '--prism', 'm.prism');
  figure(`${adversary.kind}, ${rounds} rounds`, cost(ours));
  if (installed) {
    const theirs = prism();
    if (theirs.states === undefined) figure('  prism -sparse', `stopped unfinished after ${theirs.cpu.toFixed(0)} s`);
    else {
      const difference = Math.abs(ours.expectedReceptions - theirs.expectedReceptions);
      figure('  prism -sparse', cost(theirs));
      target('  difference, at most 1e-9', difference.toExponential(1), difference <= 1e-9);
    }
    target('  times as fast, at least 5', (theirs.cpu / ours.cpu).toFixed(1), theirs.cpu >= 5 * ours.cpu);
  }
  const further = exact(adversary, rounds + 3);
  target(`  ${rounds + 3} rounds, in a minute and 4 GB`, cost(further), further.cpu <= 60 && further.megabytes < 4000);
}

// Times `jadecheck exact` on a clique of 3, beside PRISM on the exported model if `prism` is on PATH.
// Times are CPU seconds of whole processes, start-up included. Run it after `npm run build`.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const BIN = fileURLToPath(new URL('../dist/bin/jadecheck.js', import.meta.url));

/** `rounds` is as far as PRISM gets in about a minute, on models written for these cases. */
const CASES = [
  { adversary: { kind: 'random', epsilon: 0.3 }, rounds: 11 },
  { adversary: { kind: 'optimal', window: 3, epsilon: '1/3', uniform: 1 }, rounds: 13 },
];
const TARGET = { speedUp: 5, further: 3, seconds: 60, megabytes: 4000, difference: 1e-9 };

const REPORT_PEAK = `data:text/javascript,import { writeFileSync } from 'node:fs';
  process.on('exit', () => writeFileSync('peak', String(process.resourceUsage().maxRSS)));`;

const folder = mkdtempSync(join(tmpdir(), 'jadecheck-bench-'));

/** Node cannot see a child's CPU time, but the shell's `times` can. */
function timed(...command) {
  const script = '"$@" && times > times';
  const output = execFileSync('sh', ['-c', script, 'sh', ...command], { cwd: folder, encoding: 'utf8', stdio: 'pipe' });
  const children = readFileSync(join(folder, 'times'), 'utf8').split('\n')[1];
  const parts = [...children.replaceAll(',', '.').matchAll(/(\d+)m([\d.]+)s/g)];
  return { output, seconds: parts.reduce((total, [, minutes, seconds]) => total + 60 * minutes + Number(seconds), 0) };
}

function exact(adversary, rounds, ...flags) {
  writeFileSync(join(folder, 's.json'), JSON.stringify({ topology: { kind: 'clique', nodes: 3 }, adversary, rounds }));
  const { output, seconds } = timed(
    process.execPath,
    '--import',
    REPORT_PEAK,
    BIN,
    'exact',
    's.json',
    '--json',
    ...flags,
  );
  return { ...JSON.parse(output), seconds, megabytes: readFileSync(join(folder, 'peak'), 'utf8') / 1000 };
}

/** PRISM is asked for the receptions alone, while jadecheck's time covers both figures. */
function prism() {
  const { output, seconds } = timed('prism', 'm.prism', 'm.props', '-prop', '1', '-sparse', '-javamaxmem', '8g');
  const [result, states] = [/^Result: (\S+)/m, /^States: +(\d+)/m].map((pattern) => pattern.exec(output)?.[1]);
  if (result === undefined) throw new Error(`PRISM gave no result:\n${output}`);
  return { expectedReceptions: Number(result), states: Number(states), seconds };
}

function report(tool, rounds, { states, seconds, megabytes }) {
  const memory = megabytes === undefined ? '' : `, ${Math.round(megabytes)} MB`;
  console.log(`  ${tool}, ${rounds} rounds: ${states.toLocaleString('en')} states, ${seconds.toFixed(2)} s${memory}`);
}

function judge(met, text) {
  console.log(`  ${met ? 'met' : 'MISSED'}: ${text}`);
  if (!met) process.exitCode = 1;
}

try {
  const installed = spawnSync('prism', ['-version']).status === 0;
  if (!installed) console.log('prism is not on PATH, so jadecheck runs alone');
  for (const { adversary, rounds } of CASES) {
    console.log(`exact, a clique of 3 against ${JSON.stringify(adversary)}`);
    const ours = exact(adversary, rounds, '--prism', 'm.prism');
    report('jadecheck', rounds, ours);
    if (installed) {
      const theirs = prism();
      report('prism -sparse', rounds, theirs);
      const difference = Math.abs(ours.expectedReceptions - theirs.expectedReceptions);
      const speedUp = theirs.seconds / ours.seconds;
      judge(
        difference <= TARGET.difference,
        `they differ by ${difference.toExponential(1)} (at most ${TARGET.difference})`,
      );
      judge(speedUp >= TARGET.speedUp, `${speedUp.toFixed(1)} times as fast (at least ${TARGET.speedUp})`);
    }
    const further = exact(adversary, rounds + TARGET.further);
    report('jadecheck', rounds + TARGET.further, further);
    const fits = further.seconds <= TARGET.seconds && further.megabytes <= TARGET.megabytes;
    judge(fits, `${TARGET.further} rounds further within ${TARGET.seconds} s and ${TARGET.megabytes} MB`);
  }
} finally {
  rmSync(folder, { recursive: true });
}

import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const BIN = fileURLToPath(new URL('../dist/bin/jadecheck.js', import.meta.url));
const USAGE = new URL('usage.mjs', import.meta.url).href;

export const scratch = mkdtempSync(join(tmpdir(), 'jadecheck-bench-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

/** Runs a whole process, which must succeed, and gives its output and its seconds on the clock. */
export function timed(command, args) {
  const start = performance.now();
  const child = spawnSync(command, args, {
    cwd: scratch,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
  });
  if (child.status !== 0) {
    throw new Error(`${command} ${args.join(' ')}: ${child.error?.message ?? `exit ${child.status}\n${child.stderr}`}`);
  }
  return { seconds: (performance.now() - start) / 1000, stdout: child.stdout, usage: child.output[3] };
}

/** `cpu` counts every thread, the compiler's and the collector's too. */
export function measured(bin, ...args) {
  const { seconds, stdout, usage } = timed(process.execPath, ['--import', USAGE, bin, ...args]);
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(usage);
  return { seconds, stdout, cpu: (userCPUTime + systemCPUTime) / 1e6, megabytes: (maxRSS * 1024) / 1e6 };
}

export const jadecheck = (...args) => measured(BIN, ...args);

export function simulate({ file, jammer, ...scenario }, bin = BIN) {
  writeFileSync(join(scratch, 'scenario.json'), JSON.stringify(scenario));
  const flags = [...(file ? ['--protocol', file] : []), ...(jammer ? ['--jammer', jammer] : [])];
  return measured(bin, 'simulate', 'scenario.json', '--json', ...flags);
}

/** The quickest run of each. They take turns, so that a busy spell of the machine falls on all alike. */
export function quickest(turns, ...runs) {
  const results = Array.from({ length: turns }, () => runs.map((run) => run()));
  return runs.map((_, i) => results.map((turn) => turn[i]).sort((a, b) => a.seconds - b.seconds)[0]);
}

export function figure(what, text) {
  console.log(`  ${what.padEnd(39)} ${text}`);
}

export function target(what, text, isMet) {
  figure(what, `${text}: ${isMet ? 'met' : 'MISSED'}`);
  if (!isMet) process.exitCode = 1;
}

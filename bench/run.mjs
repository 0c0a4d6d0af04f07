// npm run bench [-- SECTION...]. Exits with 1 if a target is missed.
import { spawnSync } from 'node:child_process';
import { availableParallelism, cpus, loadavg } from 'node:os';
import { fileURLToPath } from 'node:url';
import { commands, startup, workers } from './command.mjs';
import { baseline, jammers, memory, scaling, workloads } from './engine.mjs';

const EXACT = fileURLToPath(new URL('exact.mjs', import.meta.url));

function exact() {
  if (spawnSync(process.execPath, [EXACT], { stdio: 'inherit' }).status !== 0) process.exitCode = 1;
}

const SECTIONS = new Map([
  [baseline, 'CPU time of the paper’s set-up, n = 500, 1.5 million rounds, against C; the quickest of three'],
  [workloads, 'against the first release, which must give the same runs; the quicker of two'],
  [jammers, 'a jammer file against the built-in anti-idle, n = 500, 100,000 rounds; the quickest of three'],
  [commands, 'CPU time of check and compare, against the second release'],
  [memory, 'the paper’s set-up, n = 500; peak resident size'],
  [scaling, '10,000 and 100,000 nodes at the paper’s density, 2,000 rounds, less a process of one node'],
  [workers, 'two workers against one; the quickest of three'],
  [startup, 'the quickest of five'],
  [exact, 'the exact engine'],
]);

const names = [...SECTIONS.keys()].map(({ name }) => name);
const chosen = process.argv.length > 2 ? process.argv.slice(2) : names;
const unknown = chosen.find((name) => !names.includes(name));
if (unknown !== undefined) {
  console.error(`error: there is no section "${unknown}"; choose from ${names.join(', ')}`);
  process.exit(2);
}

const machine = `${cpus()[0]?.model.trim()}, ${availableParallelism()} cores`;
console.log(`${machine}, load ${loadavg()[0].toFixed(1)}, Node ${process.versions.node}`);
for (const [section, description] of SECTIONS) {
  if (!chosen.includes(section.name)) continue;
  console.log(`\n${section.name}: ${description}`);
  try {
    section();
  } catch (error) {
    console.error(`  could not be measured: ${error.message}`);
    process.exitCode = 1;
  }
}

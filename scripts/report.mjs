// Keeps reports/ equal to what the default `check` gives. With --check it changes nothing, and fails if reports/ is
// stale, one of its counterexamples no longer replays, or cvc5 does not confirm an obligation of a proof.
import { execFile, spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { basename, join } from 'node:path';

const BIN = 'dist/bin/jadecheck.js';

/** The page is left out: it is large, and `npm start` makes it. */
function keptFiles(folder) {
  const within = (name) =>
    existsSync(join(folder, name)) ? readdirSync(join(folder, name)).map((file) => join(name, file)) : [];
  return ['results.json', 'summary.md', ...within('plots'), ...within('counterexamples')];
}

const read = (path) => (existsSync(path) ? readFileSync(path, 'utf8') : undefined);

/** Runs a command on each path, one a core, and gives those whose outcome is not the wanted one. */
async function failing(paths, [program, ...args], isWanted) {
  const failed = [];
  const queue = paths.values();
  async function work() {
    for (const path of queue) {
      const outcome = await new Promise((resolve) =>
        execFile(program, [...args, path], (error, stdout) => resolve({ code: error?.code, stdout })),
      );
      if (!isWanted(outcome)) failed.push(path);
    }
  }
  await Promise.all(Array.from({ length: availableParallelism() }, work));
  return failed;
}

/** Those that a release saved just so are left to the tests, which replay all that it saved. */
async function notReplaying(paths) {
  const newer = paths.filter((path) => read(path) !== read(join('test/fixtures/counterexamples-v1', basename(path))));
  const failed = await failing(newer, [process.execPath, BIN, 'replay'], ({ code }) => code === 1);
  return failed.map((path) => `${path} no longer replays as a violation`);
}

async function secondOpinion(folder) {
  if (spawnSync('cvc5', ['--version']).error) return ['cvc5 is not on PATH, so the proofs have no second opinion'];
  const all = readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith('.smt2'))
    .map((name) => join(folder, name));
  // Proofs share most of their obligations.
  const paths = [...new Map(all.map((path) => [read(path), path])).values()];
  const failed = await failing(
    paths,
    ['cvc5', '--nl-ext-tplanes', '--tlimit=60000'],
    ({ stdout }) => stdout === 'unsat\n',
  );
  console.log(`cvc5 confirms ${paths.length - failed.length} of ${paths.length} obligations`);
  return failed.map((path) => `cvc5 does not find ${path.slice(folder.length + 1)} unsatisfiable`);
}

async function faultsAgainst(fresh) {
  const names = new Set([...keptFiles(fresh), ...keptFiles('reports')]);
  const stale = [...names].filter((name) => read(join(fresh, name)) !== read(join('reports', name)));
  const counterexamples = keptFiles('reports').filter((name) => name.startsWith('counterexamples'));
  return [
    ...stale.map((name) => `reports/${name} is stale; run \`npm run report\``),
    ...(await notReplaying(counterexamples.map((name) => join('reports', name)))),
    ...(await secondOpinion(join(fresh, 'proofs'))),
  ];
}

function refresh(fresh) {
  const earlier = JSON.parse(read('reports/results.json') ?? '{"claims":[]}').claims.flatMap(({ checks }) => checks);
  for (const name of keptFiles(fresh)) cpSync(join(fresh, name), join('reports', name));
  for (const name of earlier.flatMap(({ counterexample, plot, data }) => [counterexample, plot, data])) {
    if (name && !existsSync(join(fresh, name))) rmSync(join('reports', name), { force: true });
  }
  return [];
}

const fresh = mkdtempSync(join(tmpdir(), 'jadecheck-report-'));
try {
  const { status, stderr } = spawnSync(process.execPath, [BIN, 'check', '--json', '--out', fresh], {
    // Progress is for someone who is watching, and not for a log.
    stdio: ['ignore', 'ignore', process.stderr.isTTY ? 'inherit' : 'pipe'],
  });
  const compare = process.argv.includes('--check') ? faultsAgainst : refresh;
  const faults =
    status === 0 ? await compare(fresh) : [`${stderr ?? ''}check exited with ${status}; \`npm start\` shows why`];
  console.log(faults.join('\n') || 'reports/ is up to date');
  process.exitCode = faults.length > 0 ? 1 : 0;
} finally {
  rmSync(fresh, { recursive: true });
}

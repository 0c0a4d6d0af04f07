import { Command, CommanderError } from 'commander';
import { InputError } from '../input/error.ts';
import { expectToFinish } from '../protocols/watchdog.ts';
import { VERSION } from '../runtime/package.ts';
import type { Suite } from './jobs.ts';
import { byDefault, FLAGS, type Flag } from './options.ts';
import { EXIT, remark } from './output.ts';
import { breakSilences } from './progress.ts';
import { watchStreams } from './streams.ts';

function examples(...lines: string[]): string {
  return `\nExamples:\n${lines.map((line) => `  jadecheck ${line}`).join('\n')}`;
}

const { protocol, param, seed, effort, workers, verbose, out, html, topology, window, epsilon, uniform, victim } =
  FLAGS;
const POSITIONS = [FLAGS.range, FLAGS.coordinates, FLAGS.columns, FLAGS.skipUnplaced];
const REPORTING = [effort, workers, out];
const MEASURING = [FLAGS.against, FLAGS.tolerance, FLAGS.accept, FLAGS.scenario, FLAGS.jammer, topology, ...POSITIONS];

function program(suite: Suite): Command {
  const codes =
    '\nExit codes: 0 as expected, 1 not as expected, 2 bad input or a failed write, 3 a fault in jadecheck.';
  const root = new Command('jadecheck')
    .description('Checks the claims made for Jade, a jamming-resistant medium access protocol, by running them.')
    .version(VERSION)
    .exitOverride()
    .addHelpText('after', examples('check --effort quick', 'check theorem-1b', 'compare my-jade.ts', 'check --help'))
    .addHelpText('after', codes);

  function command(usage: string, description: string, flags: readonly Flag[], shown: readonly string[]): Command {
    const added = root.command(usage).description(description);
    for (const make of [FLAGS.json, ...flags]) added.addOption(make());
    return added.addHelpText('after', examples(...shown.map((line) => `${added.name()} ${line}`.trim())));
  }

  command(
    'check [id...]',
    'check claims, by default all of them; lemma-10 also selects lemma-10.*',
    [byDefault(protocol, 'jade'), param, byDefault(seed, 1), ...REPORTING, FLAGS.shard, verbose],
    ['', 'lemma-3 theorem-5 --seed 7', '--protocol my-jade.ts', '--shard 1/4 --out shard-1'],
  ).action(async (ids, options) => (await import('./commands/check.ts')).check(suite, ids, options));

  command(
    'list [id...]',
    'list claims, with their statements and expected verdicts',
    [],
    ['', 'lemma-9', '--json'],
  ).action(async (ids, options) => (await import('./commands/list.ts')).list(suite, ids, options));

  command(
    'replay <file>',
    'run a saved counterexample or trace again',
    [protocol, param, html, FLAGS.itf],
    [
      'reports/latest/counterexamples/theorem-1b.json',
      'trace.json --protocol my-jade.ts',
      'trace.json --html run.html --itf run.itf.json',
    ],
  ).action(async (file, options) => (await import('./commands/replay.ts')).replay(suite, file, options));

  command(
    'simulate [scenario]',
    'play one run of a scenario',
    [FLAGS.engine, protocol, param, FLAGS.jammer, seed, FLAGS.trace, html, topology, ...POSITIONS],
    [
      'scenario.json',
      'scenario.json --seed 2 --trace trace.json',
      'scenario.json --jammer my-jammer.ts',
      '--topology motes.csv --range 6.5',
    ],
  ).action(async (file, options) => (await import('./commands/simulate.ts')).simulate(file, options));

  command(
    'exact <scenario>',
    'work out exact figures for a small network, with no sampling',
    [protocol, param, FLAGS.likeliestTrace, FLAGS.prism, ...POSITIONS],
    ['scenario.json', 'optimal.json --trace trace.json', 'scenario.json --prism model.prism'],
  ).action(async (file, options) => (await import('./commands/exact.ts')).exact(file, options));

  command(
    'init <file>',
    'write a copy of Jade to edit, or a jammer',
    [FLAGS.newJammer],
    ['my-jade.ts', 'my-jammer.ts --jammer'],
  ).action(async (file, options) => (await import('./commands/init.ts')).init(file, options));

  command(
    'compare <protocol>',
    'check a changed protocol against Jade for regressions',
    [param, FLAGS.strictBehaviour, ...MEASURING, byDefault(seed, 1), ...REPORTING],
    [
      'my-jade.ts --effort quick',
      'my-jade.ts --strict',
      'my-jade.ts --param floor=16 --accept lemma-10 --accept crowd:throughput',
      'new.ts --against old.ts --scenario office.json --tolerance 2%',
    ],
  ).action(async (name, options) => (await import('./commands/compare.ts')).compare(suite, name, options));

  command(
    'sweep <protocol>',
    'measure a grid of values for its parameters, or for a scenario, against Jade',
    [FLAGS.grid, FLAGS.vary, FLAGS.strictBest, ...MEASURING, byDefault(seed, 1), ...REPORTING],
    [
      'my-jade.ts --param floor=2,8,32 --effort quick',
      'jade --param gamma=0.05,0.2 --param pHat=1/24,1/12',
      'my-jade.ts --scenario scenario.json --vary nodes=50,100,200 --vary epsilon=0.1,0.3',
    ],
  ).action(async (name, options) => (await import('./commands/sweep.ts')).sweep(suite, name, options));

  command(
    'attack [scenario]',
    'search for the bounded jammer that leaves the least throughput',
    [window, epsilon, uniform, victim, protocol, param, seed, topology, ...POSITIONS, ...REPORTING],
    [
      'scenario.json',
      'scenario.json --victim 3 --effort deep',
      '--topology motes.csv --range 6.5 --window 1000 --epsilon 1/3 --uniform 2',
    ],
  ).action(async (file, options) => (await import('./commands/attack.ts')).attack(suite, file, options));

  command('topology <file>', 'read node positions and describe their graph', POSITIONS, [
    'motes.csv --range 6.5',
    'simulation.csc',
  ]).action(async (file, options) => (await import('./commands/topology.ts')).topology(file, options));

  command(
    'merge <dir...>',
    'join the shards of a check into one report',
    [verbose, out],
    ['shard-1 shard-2 --out report'],
  ).action(async (folders, options) => (await import('./commands/merge.ts')).merge(suite, folders, options));

  return root;
}

/** Runs a command line; with no command, `check`. Commands set the exit code for what they find. */
export async function main(suite: Suite, args: readonly string[]): Promise<void> {
  const hasLostOutput = watchStreams();
  const implied =
    args.length === 0 || (args[0].startsWith('-') && !['-h', '--help', '-V', '--version'].includes(args[0]));
  breakSilences();
  const finished = expectToFinish();
  try {
    await program(suite).parseAsync(implied ? ['check', ...args] : args, { from: 'user' });
  } catch (error) {
    process.exitCode = explain(error);
  }
  finished();
  // A timer that a protocol file left behind must not change the outcome.
  const { exitCode = EXIT.ok } = process;
  process.on('exit', () => {
    process.exitCode = hasLostOutput() && exitCode !== EXIT.fault ? EXIT.badInput : exitCode;
  });
}

function explain(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.ok : EXIT.badInput;
  if (error instanceof InputError) {
    remark(`error: ${error.message}`);
    return EXIT.badInput;
  }
  const fault = error instanceof Error ? [error.message, ((error.cause ?? error) as Error).stack] : [String(error)];
  remark(`jadecheck failed: ${fault.join('\n')}`);
  return EXIT.fault;
}

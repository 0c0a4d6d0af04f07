import { Command, CommanderError, Option } from 'commander';
import { InputError } from '../input/error.ts';
import { LIMITS } from '../input/limits.ts';
import { expectToFinish } from '../protocols/watchdog.ts';
import { VERSION } from '../runtime/package.ts';
import { groupCount, option, wholeNumber } from './options.ts';
import { EXIT, remark } from './output.ts';
import { breakSilences } from './silence.ts';
import { watchStreams } from './streams.ts';
import type { Suite } from './suite.ts';

function examples(...lines: string[]): string {
  return `\nExamples:\n${lines.map((line) => `  jadecheck ${line}`).join('\n')}`;
}

function program(suite: Suite): Command {
  const root = new Command('jadecheck')
    .description('Checks the claims made for Jade, a jamming-resistant medium access protocol, by running them.')
    .version(VERSION)
    .exitOverride()
    .addHelpText('after', examples('check --effort quick', 'check theorem-1b', 'compare my-jade.ts', 'check --help'))
    .addHelpText(
      'after',
      '\nExit codes: 0 as expected, 1 not as expected, 2 bad input or a failed write, 3 a fault in jadecheck.',
    );
  const command = (usage: string, description: string, ...shown: string[]): Command =>
    root
      .command(usage)
      .description(description)
      .addOption(option.json())
      .addHelpText('after', examples(...shown));

  command(
    'check [id...]',
    'check claims, by default all of them; lemma-10 also selects lemma-10.*',
    'check',
    'check lemma-3 theorem-5 --seed 7',
    'check --protocol my-jade.ts',
    'check --shard 1/4 --out shard-1',
  )
    .addOption(option.protocol().default('jade'))
    .addOption(option.param())
    .addOption(option.seed().default(1))
    .addOption(option.effort())
    .addOption(option.workers())
    .addOption(option.shard())
    .addOption(option.verbose())
    .addOption(option.out())
    .action(async (ids, options) => (await import('./commands/check.ts')).check(suite, ids, options));

  command(
    'list [id...]',
    'list claims, with their statements and expected verdicts',
    'list',
    'list lemma-9',
    'list --json',
  ).action(async (ids, options) => (await import('./commands/list.ts')).list(suite, ids, options));

  command(
    'replay <file>',
    'run a saved counterexample or trace again',
    'replay reports/latest/counterexamples/theorem-1b.json',
    'replay trace.json --protocol my-jade.ts',
    'replay trace.json --html run.html --itf run.itf.json',
  )
    .addOption(option.protocol())
    .addOption(option.param())
    .addOption(option.html())
    .option('--itf <out>', 'save the run in the Informal Trace Format of Quint and Apalache')
    .action(async (file, options) => (await import('./commands/replay.ts')).replay(suite, file, options));

  command(
    'simulate [scenario]',
    'play one run of a scenario',
    'simulate scenario.json',
    'simulate scenario.json --seed 2 --trace trace.json',
    'simulate --topology motes.csv --range 6.5',
  )
    .addOption(new Option('--engine <name>', 'which engine plays it').choices(['fast', 'reference']).default('fast'))
    .addOption(option.protocol())
    .addOption(option.param())
    .addOption(option.seed())
    .addOption(option.topology())
    .addOption(option.range())
    .option('--trace <out>', 'save every round, for `replay`')
    .addOption(option.html())
    .action(async (file, options) => (await import('./commands/simulate.ts')).simulate(file, options));

  command(
    'exact <scenario>',
    'work out exact figures for a small network, with no sampling',
    'exact scenario.json',
    'exact optimal.json --trace trace.json',
    'exact scenario.json --prism model.prism',
  )
    .addOption(option.protocol())
    .addOption(option.param())
    .option('--trace <out>', "save the optimal adversary's likeliest run, for `replay`")
    .option('--prism <out>', 'write a PRISM model, and its properties beside it as a .props file')
    .action(async (file, options) => (await import('./commands/exact.ts')).exact(file, options));

  command('init <file>', 'write a copy of Jade to edit', 'init my-jade.ts').action(async (file, options) =>
    (await import('./commands/init.ts')).init(file, options),
  );

  const measuring = (subject: Command, strictly: string): Command =>
    subject
      .option('--against <name|file>', 'the protocol to compare with', 'jade')
      .option('--strict', strictly, false)
      .addOption(option.tolerance())
      .addOption(option.accept())
      .addOption(option.scenarios())
      .addOption(option.topology())
      .addOption(option.range())
      .addOption(option.seed().default(1))
      .addOption(option.effort())
      .addOption(option.workers())
      .addOption(option.out());

  measuring(
    command(
      'compare <protocol>',
      'check a changed protocol against Jade for regressions',
      'compare my-jade.ts --effort quick',
      'compare my-jade.ts --strict',
      'compare my-jade.ts --param floor=16 --accept lemma-10 --accept crowd:throughput',
      'compare new.ts --against old.ts --scenario office.json --tolerance 2%',
    ).addOption(option.param()),
    'fail on any difference in behaviour',
  ).action(async (protocol, options) => (await import('./commands/compare.ts')).compare(suite, protocol, options));

  measuring(
    command(
      'sweep <protocol>',
      'measure a grid of values for its parameters against Jade',
      'sweep my-jade.ts --param floor=2,8,32 --effort quick',
      'sweep jade --param gamma=0.05,0.2 --param pHat=1/24,1/12',
    ).addOption(option.grid()),
    'fail if even the best point is worse in some measure',
  ).action(async (protocol, options) => (await import('./commands/sweep.ts')).sweep(suite, protocol, options));

  command(
    'attack [scenario]',
    'search for the bounded jammer that leaves the least throughput',
    'attack scenario.json',
    'attack scenario.json --victim 3 --effort deep',
    'attack --topology motes.csv --range 6.5 --window 1000 --epsilon 1/3 --uniform 2',
  )
    .option('--window <t>', "the bound's T (default: the scenario's, or 200)", wholeNumber(1, LIMITS.rounds))
    .option('--epsilon <e>', "the share of a window left unjammed (default: the scenario's, or 0.3)")
    .option('--uniform <k|n>', "the most groups to jam differently (default: the scenario's, or n)", groupCount)
    .option('--victim <node>', 'starve this node, by name or by number from 0')
    .addOption(option.protocol())
    .addOption(option.param())
    .addOption(option.seed())
    .addOption(option.topology())
    .addOption(option.range())
    .addOption(option.effort())
    .addOption(option.workers())
    .addOption(option.out())
    .action(async (file, options) => (await import('./commands/attack.ts')).attack(file, options));

  command(
    'topology <file>',
    'read node positions and describe their graph',
    'topology motes.csv --range 6.5',
    'topology simulation.csc',
  )
    .addOption(option.range())
    .action(async (file, options) => (await import('./commands/topology.ts')).topology(file, options));

  command('merge <dir...>', 'join the shards of a check into one report', 'merge shard-1 shard-2 --out report')
    .addOption(option.verbose())
    .addOption(option.out())
    .action(async (folders, options) => (await import('./commands/merge.ts')).merge(suite, folders, options));

  for (const reader of root.commands.filter(({ options }) => options.some(({ long }) => long === '--range')))
    reader.addOption(option.coordinates()).addOption(option.columns()).addOption(option.skipUnplaced());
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

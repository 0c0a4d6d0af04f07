import { basename } from 'node:path';
import { type Benchmark, ownBenchmark } from '../compare/benchmarks.ts';
import type { Criteria } from '../compare/criteria.ts';
import { begin, DEFAULT_PROTOCOL } from '../engines/scenario.ts';
import { inFile } from '../files/text.ts';
import { type AnyScenario, hintGiven, type Placing, placedFrom, playable, readScenario } from '../formats/scenario.ts';
import { InputError } from '../input/error.ts';
import jade from '../model/jade.ts';
import { labelOf, type OwnParameters } from '../protocols/index.ts';
import { chooseProtocol, type LoadedProtocol } from '../protocols/load.ts';
import { count } from '../text/words.ts';
import type { ReportOptions } from './out-folder.ts';
import { note, warned } from './output.ts';

export interface ScenarioOptions extends Placing {
  readonly protocol?: string;
  readonly param?: OwnParameters;
  readonly seed?: number;
  readonly topology?: string;
}

/** The parameters and the jammer of the paper's simulations. */
const DEFAULTS: Omit<AnyScenario, 'topology'> = {
  protocol: DEFAULT_PROTOCOL,
  adversary: { kind: 'random', epsilon: 0.3 },
  rounds: 10_000,
  seed: 1,
};

/**
 * The scenario that a command line describes. `--protocol` swaps the rules and keeps the parameters.
 * `--topology` swaps the nodes; without a file, the rest is the defaults, which a command may override.
 */
export async function scenarioInput(
  path: string | undefined,
  options: ScenarioOptions,
  defaults: Partial<typeof DEFAULTS> = {},
): Promise<{ scenario: AnyScenario; subject: LoadedProtocol }> {
  const { topology } = options;
  let read: AnyScenario;
  if (path !== undefined) read = readScenario(path, { ...options, note });
  else if (topology !== undefined) {
    read = { topology: placedFrom(topology, options, note), ...DEFAULTS, ...defaults };
    note(`without a scenario file: ${count(read.rounds, 'round')} against ${JSON.stringify(read.adversary)}`);
  } else throw new InputError('give a scenario file, or node positions with --topology FILE --range R');
  const subject = warned(await chooseProtocol(options.protocol, read.protocol, options.param));
  const scenario = { ...read, seed: options.seed ?? read.seed, protocol: { ...read.protocol, ...labelOf(subject) } };
  return { scenario, subject };
}

/** The flags that `compare` and `sweep` share. */
export interface MeasuringOptions extends Omit<Criteria, 'accept'>, ReportOptions, Placing {
  readonly against: string;
  readonly accept?: readonly string[];
  readonly workers: number;
  readonly scenario?: readonly string[];
  readonly jammer?: string;
  readonly topology?: string;
}

export async function ownBenchmarks(options: MeasuringOptions): Promise<Benchmark[]> {
  const { scenario: files, topology, range, coordinates, columns, skipUnplaced } = options;
  const placing = { range, coordinates, columns, skipUnplaced };
  const flag = range === undefined ? hintGiven(options) : '--range';
  if (flag && !files && topology === undefined)
    throw new InputError(`${flag} is for the nodes of --topology or --scenario; give one of those`);
  const hasJammer = options.jammer !== undefined;
  if (hasJammer && !files) throw new InputError('--jammer plays in your own scenarios only; give one with --scenario');
  const benchmarks: Benchmark[] = [];
  for (const file of new Set(files ?? (topology === undefined ? [] : [undefined]))) {
    const name = file ?? String(topology);
    const input = await scenarioInput(file, { topology, ...placing, protocol: 'jade' });
    const scenario = inFile(name, () => playable(input.scenario, hasJammer, note));
    // Starting a run refuses a jammer that is not bounded now, and not after the fixed scenarios.
    if (!hasJammer) inFile(name, () => begin(scenario, jade));
    const isTaken = benchmarks.some((earlier) => earlier.name === basename(name));
    benchmarks.push(ownBenchmark(isTaken ? name : basename(name), scenario));
  }
  return benchmarks;
}

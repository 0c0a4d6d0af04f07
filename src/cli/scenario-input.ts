import { DEFAULT_PROTOCOL } from '../engines/scenario.ts';
import { type AnyScenario, placedFrom, readScenario } from '../formats/scenario.ts';
import { InputError } from '../input-error.ts';
import { chooseProtocol, type LoadedProtocol } from '../protocols/load.ts';
import { count } from '../words.ts';
import { note } from './output.ts';

export interface ScenarioOptions {
  readonly protocol?: string;
  readonly seed?: number;
  readonly topology?: string;
  readonly range?: number;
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
  const { topology, range } = options;
  let read: AnyScenario;
  if (path !== undefined) read = readScenario(path, { topology, range, note });
  else if (topology !== undefined) {
    read = { topology: placedFrom(topology, range, note), ...DEFAULTS, ...defaults };
    note(`without a scenario file: ${count(read.rounds, 'round')} against ${JSON.stringify(read.adversary)}`);
  } else throw new InputError('give a scenario file, or node positions with --topology FILE --range R');
  const subject = await chooseProtocol(options.protocol, read.protocol.name);
  const scenario = { ...read, seed: options.seed ?? read.seed, protocol: { ...read.protocol, name: subject.name } };
  return { scenario, subject };
}

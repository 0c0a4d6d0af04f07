import { chooseProtocol, type LoadedProtocol } from '../formats/protocol.ts';
import { type AnyScenario, readScenario } from '../formats/scenario.ts';
import { InputError } from '../input-error.ts';

export interface ScenarioOptions {
  readonly protocol?: string;
  readonly seed?: number;
}

/** The scenario that a command line describes. `--protocol` swaps the rules and keeps the parameters. */
export async function scenarioInput(
  path: string | undefined,
  options: ScenarioOptions,
): Promise<{ scenario: AnyScenario; subject: LoadedProtocol }> {
  if (path === undefined) throw new InputError('give a scenario file');
  const read = readScenario(path);
  const subject = await chooseProtocol(options.protocol, read.protocol.name);
  const scenario = { ...read, seed: options.seed ?? read.seed, protocol: { ...read.protocol, name: subject.name } };
  return { scenario, subject };
}

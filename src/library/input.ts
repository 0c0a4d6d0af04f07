// What a caller hands to the library is checked as a file would be: JavaScript callers have no types to stop them.
import * as z from 'zod';
import { DEFAULT_PROTOCOL, instantiate, type ProtocolChoice, type Scenario } from '../engines/scenario.ts';
import { EFFORTS, type Effort } from '../evidence/check.ts';
import { inFile } from '../files/text.ts';
import { validate } from '../files/validate.ts';
import { ownParameters, playable, requireConsistent, scenario } from '../formats/scenario.ts';
import jade from '../model/jade.ts';
import type { ProtocolFactory } from '../model/protocol.ts';
import type { OwnParameters, Subject } from '../protocols/index.ts';
import { invariantsIn } from '../protocols/invariants.ts';
import { bind, declaredIn, settle, unknownParameter } from '../protocols/parameters.ts';
import { requireFactory, vet } from '../protocols/vet.ts';
import { expectToFinish } from '../protocols/watchdog.ts';

/** A factory, or the whole of its file as `import * as` gives it, which also brings the defaults of its parameters, and its invariants. */
export type Rules<Own = object> =
  | ProtocolFactory<unknown, Own>
  | {
      readonly default: ProtocolFactory<unknown, Own>;
      readonly parameters?: OwnParameters;
      readonly invariants?: object;
    };

export interface RunOptions {
  /** Values for the protocol's own parameters. */
  readonly parameters?: OwnParameters;
}

export interface CheckOptions extends RunOptions {
  /** 1 by default. */
  readonly seed?: number;
  /** `quick` by default. */
  readonly effort?: Effort;
}

export const runOptions = z.strictObject({ parameters: ownParameters });

export const checkOptions = runOptions.extend({
  seed: z.int().min(0).default(1),
  effort: z.enum(EFFORTS).default('quick'),
});

/** What a scenario file holds, except a topology that is in another file. */
export interface ScenarioInput extends Omit<Scenario, 'protocol' | 'seed' | 'jammer'> {
  readonly protocol?: Partial<ProtocolChoice>;
  readonly seed?: number;
}

export function scenarioOf(input: ScenarioInput, label: string, hasJammer = false): Scenario {
  return inFile(label, () => {
    const read = validate(scenario, input);
    requireConsistent(read);
    return playable(read, hasJammer);
  });
}

/** A bare factory declares nothing. A name that it neither reads nor has in its text is surely not one of its own. */
function requireRead(factory: ProtocolFactory, given: OwnParameters, label: string): void {
  const read = new Set<string>();
  const spy: ProxyHandler<object> = { get: (target, name) => read.add(String(name)) && Reflect.get(target, name) };
  try {
    vet((parameters) => factory(new Proxy({ ...given, ...parameters }, spy) as typeof parameters), label);
  } catch {
    // It may fail for want of the very name that was misspelt. Any other fault shows again.
  }
  const known = [...read].filter((name) => name !== 'gamma' && name !== 'pHat');
  const unknown = Object.keys(given).find(
    (name) => !known.includes(name) && (read.has(name) || !String(factory).includes(name)),
  );
  if (unknown !== undefined) throw unknownParameter(unknown, known, label);
}

export function subjectOf<Own>(
  given: Rules<Own>,
  label: string,
  values: OwnParameters = {},
): Subject & { warnings: readonly string[] } {
  const isModule = typeof given === 'object' && given !== null && 'default' in given;
  const factory: unknown = isModule ? given.default : given;
  requireFactory(factory, label);
  const { declared, warnings } = declaredIn(isModule ? given : {}, label);
  if (!isModule && Object.keys(values).length > 0) requireRead(factory, values, label);
  const parameters = settle(isModule ? declared : values, values, label);
  const vetted = factory === jade ? { rules: factory, warnings: [] } : vet(bind(factory, parameters), label);
  const all = [...warnings, ...vetted.warnings];
  for (const warning of all) process.emitWarning(warning);
  const invariants = invariantsIn(isModule ? given : {}, label);
  return {
    name: instantiate(vetted.rules, DEFAULT_PROTOCOL).name,
    rules: vetted.rules,
    parameters,
    invariants,
    warnings: all,
  };
}

/** If the caller's code ends the process meanwhile, that is a failure and no pass. */
export function toTheEnd<Result>(work: () => Result): Result {
  const finished = expectToFinish();
  try {
    return work();
  } finally {
    finished();
  }
}

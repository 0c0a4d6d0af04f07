// What a caller hands to the library is checked as a file would be: JavaScript callers have no types to stop them.
import { z } from 'zod';
import { DEFAULT_PROTOCOL, instantiate, type ProtocolChoice, type Scenario } from '../engines/scenario.ts';
import { EFFORTS, type Effort } from '../evidence/check.ts';
import { inFile } from '../files/text.ts';
import { validate } from '../files/validate.ts';
import { playable, requireConsistent, scenario } from '../formats/scenario.ts';
import jade from '../model/jade.ts';
import type { ProtocolFactory } from '../model/protocol.ts';
import type { Subject } from '../protocols/index.ts';
import { vet } from '../protocols/vet.ts';

export interface CheckOptions {
  /** 1 by default. */
  readonly seed?: number;
  /** `quick` by default. */
  readonly effort?: Effort;
}

export const checkOptions = z.strictObject({
  seed: z.int().min(0).default(1),
  effort: z.enum(EFFORTS).default('quick'),
});

/** What a scenario file holds, except a topology that is in another file. */
export interface ScenarioInput extends Pick<Scenario, 'topology' | 'adversary' | 'rounds'> {
  readonly protocol?: Partial<ProtocolChoice>;
  readonly seed?: number;
}

export function scenarioOf(input: ScenarioInput, label: string): Scenario {
  return inFile(label, () => {
    const read = validate(scenario, input);
    requireConsistent(read);
    return playable(read);
  });
}

export function subjectOf(given: ProtocolFactory, label: string): Subject {
  const rules = given === jade ? given : vet(given, label);
  return { name: instantiate(rules, DEFAULT_PROTOCOL).name, rules };
}

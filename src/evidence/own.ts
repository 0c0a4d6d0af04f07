// Each invariant of a protocol's file as a claim. The claim is made from the name alone, since `merge` runs no protocol.
import fc from 'fast-check';
import { type History, loneNode } from '../engines/history.ts';
import { instantiate } from '../engines/scenario.ts';
import { InputError } from '../input/error.ts';
import { OBSERVATIONS, type Protocol } from '../model/protocol.ts';
import { toNumber } from '../model/ratio.ts';
import { construct, show, unguarded } from '../protocols/guard.ts';
import type { Subject } from '../protocols/index.ts';
import { asking, type Invariant } from '../protocols/invariants.ts';
import { withInvariant } from '../protocols/lift/index.ts';
import type { CaseFormat, Predicate } from './case-format.ts';
import type { Check } from './check.ts';
import { type Claim, isOwn, OWN } from './claim.ts';
import { never } from './inequality.ts';
import { WALKS, type Walk } from './proof/aim.ts';
import { LEAST_PARAMETER } from './proof/code/constants.ts';
import { HOLDS } from './proof/code/facts.ts';
import { proof } from './proof/index.ts';
import type { Lemma } from './proof/tactics/steps.ts';
import { generated } from './sure.ts';

const ALWAYS: Lemma = { given: ['0 < γ', '0 < p̂ < 1'], shows: [HOLDS], proof: ({ fromCode }) => fromCode(HOLDS) };

const lengths = fc.oneof(...[2000, 40, 3].map((max) => fc.integer({ min: 1, max })));

/** They reach to both ends of the range that proofs cover, and shrink to the paper's values. */
const walks: fc.Arbitrary<Walk> = fc.record({
  gamma: fc.constantFrom(0.1, 0.25, 0.125, 0.05, 0.5, 1, 0.02, 0.001, LEAST_PARAMETER),
  pHat: fc.constantFrom('1/24', '1/32', '1/100', '1/2', '99/100', LEAST_PARAMETER),
  history: fc.array(fc.tuple(fc.constantFrom(...OBSERVATIONS), lengths), { maxLength: 12, size: 'max' }),
});

/** The first state on a walk in which the invariant is false, if any. Undefined if the protocol refuses that γ or p̂. */
function breaches(walk: Walk, name: string, invariant: Invariant, subject: Subject): [History, unknown][] | undefined {
  const values = { gamma: toNumber(walk.gamma), pHat: toNumber(walk.pHat) };
  let protocol: Protocol;
  try {
    protocol = construct(unguarded(subject.rules), values, subject.name);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
  const holds = asking(invariant, [name, subject.name], { ...subject.parameters, ...values }, protocol);
  const node = loneNode(instantiate(subject.rules, walk));
  if (!holds(node.state)) return [[[], node.state]];
  for (const [i, [seen, times]] of walk.history.entries())
    for (let done = 1; done <= times; done++)
      if (!holds(node.observe(seen).state)) return [[[...walk.history.slice(0, i), [seen, done]], node.state]];
  return [];
}

function checksOf(name: string, subject: Subject): Check[] {
  const invariant = subject.invariants?.[name] as Invariant;
  const breachesOn = (walk: Walk) => breaches(walk, name, invariant, subject);
  const predicate: Predicate<Walk> = (walk) => {
    const found = breachesOn(walk);
    return found && [never('states in which it is false', found.length)];
  };
  const format: CaseFormat<Walk> = {
    ...WALKS,
    sizes: ({ gamma, pHat }) => ({ gamma: toNumber(gamma), pHat: toNumber(pHat) }),
    narrate(walk) {
      const [[history, state] = [walk.history]] = breachesOn(walk) ?? [];
      const lines = WALKS.narrate({ ...walk, history }, subject);
      return state ? [...lines, `its state is then ${show(state)}`] : lines;
    },
  };
  const proving = proof(ALWAYS, { otherwise: predicate, format });
  const rules = withInvariant(subject.rules, { invariant, parameters: subject.parameters });
  return [
    { ...proving, trial: (trial) => proving.trial({ ...trial, subject: { ...subject, rules } }) },
    generated(format, walks, predicate, {}),
  ];
}

function ownClaim(id: string, subject: Subject): Claim {
  const name = id.slice(`${OWN}.`.length);
  const brief = `The invariant “${name}” always holds.`;
  return {
    id,
    role: 'invariant',
    place: 'Your protocol',
    section: 'Your own invariants',
    statement: brief,
    brief,
    reading:
      `invariants.${name} gives true in every state that a node can reach, whatever it observes, and for every γ and p̂ ` +
      `from ${LEAST_PARAMETER} to 1. The protocol's own parameters keep the values of this run.`,
    expected: 'verified',
    tests: 'rules',
    checks: checksOf(name, subject),
  };
}

/** These claims, and then the protocol's own. */
export const withOwn = (claims: readonly Claim[], subject: Subject): Claim[] => [
  ...claims,
  ...Object.keys(subject.invariants ?? {}).map((name) => ownClaim(`${OWN}.${name}`, subject)),
];

/** The own claims among these ids, to be judged from trials that have been run. */
export function ownAmong(ids: readonly string[]): Claim[] {
  const rules = (): never => {
    throw new Error('these claims run no trial');
  };
  return ids.filter(isOwn).map((id) => ownClaim(id, { name: '', rules }));
}

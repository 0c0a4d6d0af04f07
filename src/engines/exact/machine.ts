import { requireWithin } from '../../input/limits.ts';
import { upTo } from '../../model/node-set.ts';
import { Tuples } from './tuples.ts';

/** Stands for the next state where a letter cannot come. */
export const NEVER = -1;

/** One part of the process: a node that reads observations, or a jammer's budget that reads its choices. */
export interface Rules<State> {
  /** Names the part in a refusal. */
  readonly name: string;
  readonly starts: readonly State[];
  readonly letters: number;
  /** Equal only for states that behave alike. */
  key(state: State): string;
  /** All that the rest of the process can see of a state. */
  output(state: State): number;
  next(state: State, letter: number): State | undefined;
}

/** The states that the rules reach within the horizon, numbered from 0. */
export interface Machine<State = unknown> {
  readonly name: string;
  readonly starts: readonly number[];
  readonly letters: number;
  readonly states: readonly State[];
  /** By state. States that only the last round leads to come last, and have no entry here or in `next`. */
  readonly outputs: readonly number[];
  /** By state times `letters`, plus letter. */
  readonly next: readonly number[];
}

export function explore<State>(rules: Rules<State>, rounds: number): Machine<State> {
  const { name, letters } = rules;
  const numbers = new Map<string, number>();
  const states: State[] = [];
  const numberOf = (state: State | undefined): number => {
    if (state === undefined) return NEVER;
    const key = rules.key(state);
    if (!numbers.has(key)) numbers.set(key, states.push(state) - 1);
    return numbers.get(key) as number;
  };
  const starts = rules.starts.map(numberOf);
  const outputs: number[] = [];
  const next: number[] = [];
  for (let round = 0; round < rounds; round++) {
    for (const state of states.slice(outputs.length)) {
      outputs.push(rules.output(state));
      for (let letter = 0; letter < letters; letter++) next.push(numberOf(rules.next(state, letter)));
      requireWithin('exactPartStates', states.length, `states of ${name} in round ${round + 1}; use fewer rounds`);
    }
  }
  return { name, starts, letters, states, outputs, next };
}

/** A machine in one round. Its states are classes, and `next` holds classes of the round after. */
export interface Stage {
  readonly outputs: readonly number[];
  readonly next: readonly number[];
}

interface Minimised {
  readonly starts: readonly number[];
  readonly stages: readonly Stage[];
}

/**
 * Merges, round by round, the states that no letters in the rounds still to come can tell apart. The last rounds
 * have the most states and the least future, so this saves more than symmetry does.
 */
export function minimise(machine: Machine, rounds: number): Minimised {
  const { letters } = machine;
  const reachable = reachableByRound(machine, rounds);
  const outputNumbers = new Map(machine.outputs.map((output, state) => [output, state]));
  const signature = new Int32Array(letters + 1);
  const stages: Stage[] = [];
  let later = new Int32Array(machine.states.length);
  for (const states of reachable.toReversed()) {
    const classes = new Int32Array(machine.states.length);
    const signatures = new Tuples(letters + 1);
    const outputs: number[] = [];
    const next: number[] = [];
    for (const state of states) {
      for (let letter = 0; letter < letters; letter++) {
        const target = machine.next[state * letters + letter];
        signature[letter] = target === NEVER ? NEVER : later[target];
      }
      signature[letters] = outputNumbers.get(machine.outputs[state]) as number;
      classes[state] = signatures.add(signature);
      if (classes[state] < outputs.length) continue;
      outputs.push(machine.outputs[state]);
      for (let letter = 0; letter < letters; letter++) next.push(signature[letter]);
    }
    stages.unshift({ outputs, next });
    later = classes;
  }
  return { starts: machine.starts.map((state) => later[state]), stages };
}

function reachableByRound({ name, starts, letters, next }: Machine, rounds: number): number[][] {
  let current = new Set(starts);
  let total = 0;
  return upTo(rounds).map(() => {
    const states = [...current];
    total += states.length;
    requireWithin('exactPartRounds', total, `states of ${name}, summed over the rounds; use fewer rounds`);
    current = new Set();
    for (const state of states) {
      for (let letter = 0; letter < letters; letter++) current.add(next[state * letters + letter]);
    }
    current.delete(NEVER);
    return states;
  });
}

import { InputError } from '../input-error.ts';
import { OBSERVATIONS, type Observation, type Parameters, type ProtocolFactory } from '../model/protocol.ts';
import { Random } from '../random.ts';
import { faultIn, guard, isSame, show } from './guard.ts';

type State = Record<string, unknown>;

const PARAMETERS: Parameters = { gamma: 0.1, pHat: 1 / 24 };
/** Rounds of each walk: a few milliseconds in all. */
const WALK = 600;

/**
 * Walks through some states, then asks the same questions backwards. That shows what no single call can: memory kept
 * outside the state, which all the nodes of a run would share.
 */
function tryOut(rules: ProtocolFactory, source: string): void {
  const protocol = (rules as ProtocolFactory<State>)(PARAMETERS);
  const fault = (what: string): InputError => faultIn(source, PARAMETERS, what);
  const random = new Random('vetting');
  const asked: { state: State; seen: Observation; p: number; next: State }[] = [];
  for (const only of [undefined, ...OBSERVATIONS]) {
    let state = protocol.initial;
    for (let round = 0; round < WALK; round++) {
      const seen = only ?? OBSERVATIONS[random.below(OBSERVATIONS.length)];
      const [before, next] = [{ ...state }, { ...protocol.step(state, seen) }];
      for (const method of ['sendProbability', 'threshold'] as const) {
        protocol[method]?.(state);
        if (!isSame(before, state)) throw fault(`${method}(${show(before)}) mutates its argument, to ${show(state)}`);
      }
      asked.push({ state, seen, p: protocol.sendProbability(state), next });
      state = next;
    }
  }
  const drift = (call: string, first: unknown, later: unknown): InputError =>
    fault(
      `${call} is not deterministic: it gave ${show(first)}, and later ${show(later)}; keep all memory in the state`,
    );
  for (const { state, seen, p, next } of asked.reverse()) {
    const [laterP, later] = [protocol.sendProbability(state), protocol.step(state, seen)];
    if (laterP !== p) throw drift(`sendProbability(${show(state)})`, p, laterP);
    if (!isSame(next, later)) throw drift(`step(${show(state)}, '${seen}')`, next, later);
    const kept = { ...later };
    protocol.step(protocol.initial, seen);
    if (!isSame(kept, later)) throw fault(`step(${show(state)}, '${seen}') returns an object that it mutates later`);
  }
}

/** A user's rules, tried out now and guarded from now on. `source` names them in any complaint. */
export function vet(exported: unknown, source: string): ProtocolFactory {
  if (typeof exported !== 'function') {
    const found = exported === undefined ? 'there is no default export' : `the default export is ${show(exported)}`;
    throw new InputError(`${source}: ${found}; expected a function that takes { gamma, pHat } and returns a protocol`);
  }
  const rules = guard(exported as ProtocolFactory, source);
  tryOut(rules, source);
  return rules;
}

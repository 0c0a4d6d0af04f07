// A proof that fails refutes nothing, but the solver's state shows where to look. This finds observations that lead
// a real node there, or near, and tries the claim on them.
import fc from 'fast-check';
import { type History, historyOf, spelledOut } from '../../engines/history.ts';
import { narrateHistory } from '../../engines/narrate.ts';
import { instantiate } from '../../engines/scenario.ts';
import { beginTrace, type Trace, traceShowing } from '../../engines/trace.ts';
import { sum } from '../../model/measures.ts';
import { OBSERVATIONS, type Observation, type Protocol, type ProtocolFactory } from '../../model/protocol.ts';
import type { Ratio } from '../../model/ratio.ts';
import { unguarded } from '../../protocols/guard.ts';
import { fixed } from '../../protocols/index.ts';
import { type Fields, GAMMA, P_HAT } from '../../protocols/lift/index.ts';
import type { Scalar } from '../../symbolic/term.ts';
import { type CaseFormat, type Predicate, refute, TRACES } from '../case-format.ts';
import type { Refutation, Trial } from '../check.ts';
import { falsify } from '../falsify.ts';
import { closest, type Inequality } from '../inequality.ts';
import type { Lead } from './code/invariant.ts';

/** What one node observes, from round 1. */
export interface Walk {
  readonly gamma: Ratio;
  readonly pHat: Ratio;
  readonly history: History;
}

export const traceOf = ({ gamma, pHat, history }: Walk): Trace =>
  traceShowing(spelledOut(history), { name: 'jade', gamma, pHat });

export const WALKS: CaseFormat<Walk> = {
  format: 'jadecheck-trace',
  save: (walk, subject) => TRACES.save(traceOf(walk), subject),
  load(witness) {
    const trace = witness as Trace;
    const run = beginTrace(trace, fixed);
    const history = historyOf(
      trace.rounds.map(() => {
        run.advance();
        return run.seen(0);
      }),
    );
    return { gamma: trace.protocol.gamma, pHat: trace.protocol.pHat, history };
  },
  narrate: ({ gamma, pHat, history }) => [
    `at γ = ${gamma} and p̂ = ${pHat}, node 0 observes: ${narrateHistory(history) || 'nothing'}`,
  ],
};

/** Caps from 5 to 33 million. */
const GAMMAS = [0.1, 0.04, 0.02, 0.01];
const LONGEST_STRETCH = 20_000;
/** A field that has come no nearer to its target in so many rounds is taken to be stuck. */
const PATIENCE = 400;
const MOST_STRETCHES = 4;
const MOST_LEADS = 6;
const SHRINKS = 150;

interface Place {
  readonly state: Fields<Scalar>;
  readonly history: History;
}

const gap = ({ state }: Place, target: Fields<Scalar>, field: string): number =>
  Math.abs(Number(state[field]) - Number(target[field]));

/** Repeats one observation until a field has its value. */
function stretch(
  protocol: Protocol<Fields<Scalar>>,
  from: Place,
  seen: Observation,
  target: Fields<Scalar>,
  field: string,
): Place[] {
  let [{ state }, best, since] = [from, gap(from, target, field), 0];
  for (let times = 1; times <= LONGEST_STRETCH && best > 0 && since++ < PATIENCE; times++) {
    state = protocol.step(state, seen);
    const left = gap({ ...from, state }, target, field);
    if (left === 0) return [{ state, history: [...from.history, [seen, times]] }];
    if (left < best) [best, since] = [left, 0];
  }
  return [];
}

/** The places from which the fewest fields are off, and then by the least. */
function approach(protocol: Protocol<Fields<Scalar>>, target: Fields<Scalar>): (Place & { off: number })[] {
  const fields = Object.keys(target);
  const rated = (place: Place): Place & { off: number } => ({
    ...place,
    off: sum(fields, (field) => Math.log2(1 + gap(place, target, field))),
  });
  const found = new Map([[JSON.stringify(protocol.initial), rated({ state: protocol.initial, history: [] })]]);
  let layer = [...found.values()];
  for (let depth = 0; depth < MOST_STRETCHES && layer[0]?.off > 0; depth++) {
    const reached = layer.flatMap((from) =>
      fields.flatMap((field) =>
        OBSERVATIONS.toReversed().flatMap((seen) => stretch(protocol, from, seen, target, field)),
      ),
    );
    const fresh = reached
      .map(rated)
      .filter((place) => !found.has(JSON.stringify(place.state)) && found.set(JSON.stringify(place.state), place));
    layer = fresh.sort((a, b) => a.off - b.off).slice(0, 4);
  }
  return [...found.values()];
}

/** To the lead's state, then its observation, then on in each way: a fault may take some rounds to show. */
function walksTo(lead: Lead, rules: ProtocolFactory): Walk[] {
  const within = (value: Scalar | undefined, most: number): number[] =>
    typeof value === 'number' && value >= 1e-4 && value <= most ? [value] : [];
  const pHat = within(lead[P_HAT.name], 1 / 24)[0] ?? '1/24';
  const target = Object.fromEntries(
    Object.entries(lead).flatMap(([name, value]) => (name.startsWith('state.') ? [[name.slice(6), value]] : [])),
  );
  const places = [...GAMMAS, ...within(lead[GAMMA.name], 1)].flatMap((gamma) =>
    approach(instantiate(unguarded(rules), { gamma, pHat }) as Protocol<Fields<Scalar>>, target).map((place) => ({
      ...place,
      gamma,
    })),
  );
  places.sort((a, b) => a.off - b.off);
  const own = places.find(({ gamma }) => gamma === lead[GAMMA.name]);
  const seen = OBSERVATIONS.find((one) => lead[one] === true);
  return [...new Set([places[0], places[1] ?? places[0], own ?? places[0]])].flatMap(({ gamma, history }) => {
    const there: History = seen ? [...history, [seen, 1]] : history;
    const length = Math.min(LONGEST_STRETCH, 100 + 2 * sum(history, ([, times]) => times));
    return [history, there, ...OBSERVATIONS.map((then): History => [...there, [then, length]])].map((whole) => ({
      gamma,
      pHat,
      history: whole,
    }));
  });
}

const histories = fc.array(fc.tuple(fc.constantFrom(...OBSERVATIONS), fc.integer({ min: 1, max: LONGEST_STRETCH })));

export function aim(
  leads: readonly Lead[],
  predicate: Predicate<Walk>,
  { key, subject, keep }: Trial,
  format = WALKS,
): Refutation | undefined {
  const miss = (walk: Walk, quantity?: string): Inequality | undefined =>
    closest(
      predicate(walk, subject.rules)?.filter((one) => !one.holds && one.quantity === (quantity ?? one.quantity)) ?? [],
    );
  const walks = leads.slice(0, MOST_LEADS).flatMap((lead) => walksTo(lead, subject.rules));
  for (const walk of new Map(walks.map((one) => [JSON.stringify(one), one])).values()) {
    let missed = miss(walk);
    if (!missed) continue;
    keep(WALKS.save(walk, subject));
    const found = falsify<History>(key, {
      cases: histories,
      example: walk.history,
      count: 1,
      shrinks: SHRINKS,
      fails(history) {
        const again = miss({ ...walk, history }, missed?.quantity);
        missed = again ?? missed;
        return again !== undefined;
      },
    });
    const smallest = { ...walk, history: found?.smallest ?? walk.history };
    return refute(format, smallest, subject, 'paper', missed, 'found where the proof failed, then shrunk');
  }
  return undefined;
}

// Chooses the narrowest lanes that hold the states, and wider ones when those no longer do.
import type { Parameters, Protocol } from '../../model/protocol.ts';
import { unguarded } from '../../protocols/guard.ts';
import { type Fields, inState, type Lifted, lift, mapFields, Unliftable } from '../../protocols/lift/index.ts';
import { namesIn, subterms } from '../../symbolic/term.ts';
import type { Setup } from '../simulation.ts';
import { REACH } from './board.ts';
import { type Compiled, compile, type Plan } from './compile/index.ts';
import { CONDITION, isWhole, type Range } from './compile/ranges.ts';
import { Levels } from './levels.ts';

export type State = Record<string, unknown>;

/** Each leaves its lanes some room, so that adding a little to a field needs none wider. */
const TIERS = [100, 30_000, 1e9];
/** A level takes a call of `sendProbability` for each value on its way, so it may climb only so fast. */
const FREE_LEVELS = 1 << 20;
const LEVELS_A_ROUND = 8;
/** A longer table of p would take too long to copy for each short run. */
const MOST_SHARED = 1 << 16;

/** Undefined if a value is not whole. */
function spreadOf(records: readonly State[], field: string): Range | undefined {
  let [least, most] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
  for (const record of records) {
    const value = record[field] as number;
    if (!isWhole(value)) return undefined;
    least = Math.min(least, value);
    most = Math.max(most, value);
  }
  return [least, most];
}

function tierFor([least, most]: Range, tiers: readonly number[]): Range | undefined {
  const tier = tiers.find((size) => -size <= least && most <= size);
  return tier === undefined ? undefined : [least < 0 ? -tier : Math.min(least, 1), tier];
}

/** A cap that the step puts on the field is a tier too, since within it the step is shorter and needs no test. */
function tiersOf({ step }: Lifted, parameters: Parameters, field: string): number[] {
  const minima = subterms(...Object.values(step).map((next) => next[field])).filter(({ op }) => op === 'min');
  const caps = minima.flatMap(({ args }) => args).map(inState(parameters, {}));
  return [...TIERS, ...caps.filter((cap) => isWhole(cap) && cap > 0)].sort((a, b) => a - b);
}

/** What runs with one γ, p̂ and rate have in common. They come in a row, so the latest is kept. */
interface Shared {
  readonly key: string;
  /** The table holds no p above this. */
  readonly rate: number;
  readonly tiers: Fields<readonly number[]>;
  /** The one field that p depends on, if there is one. */
  readonly level?: string;
  readonly levels?: Levels;
}

const latest = new WeakMap<Lifted, Shared>();

function sharedBy(lifted: Lifted, { rules, parameters }: Setup['origin'], rate: number): Shared {
  const [key, known] = [JSON.stringify(parameters), latest.get(lifted)];
  if (known?.key === key && known.rate === rate && (known.levels?.values.length ?? 0) <= MOST_SHARED) return known;
  const names = namesIn(lifted.probability);
  const read = Object.keys(lifted.state).filter((field) => names.includes(lifted.state[field].name));
  const level = read.length === 1 && lifted.state[read[0]].sort !== 'bool' ? read[0] : undefined;
  const levels =
    level === undefined ? undefined : new Levels(probabilityBy(level, unguarded(rules)({ ...parameters })));
  const tiers = mapFields(lifted.state, (_, field) => tiersOf(lifted, parameters, field));
  const shared = { key, rate, tiers, level, levels };
  latest.set(lifted, shared);
  return shared;
}

export class Planner {
  /** While p is looked up. */
  levels: Levels | undefined;
  readonly #origin: Setup['origin'];
  #shared: Shared | undefined;
  #plan: Plan | undefined;

  constructor({ origin }: Setup) {
    this.#origin = origin;
  }

  /** Code for these states, or why there is none. Ranges only ever widen, so a run has few plans. */
  plan(records: readonly State[], rate: number, round: number): Compiled | string {
    const { rules, parameters } = this.#origin;
    const lifted = lift(rules);
    if (lifted instanceof Unliftable) return lifted.message;
    const fields = Object.keys(lifted.state);
    if (records.some((record) => fields.some((field) => Number.isNaN(record[field]))))
      return `a state holds NaN after round ${round}`;

    if (this.#shared?.rate !== rate) this.#shared = sharedBy(lifted, this.#origin, rate);
    const shared = this.#shared;
    let { level } = this.#plan ?? shared;
    const levels = level === undefined || records.length === 0 ? undefined : spreadOf(records, level);
    const isNear = levels && Math.max(-levels[0], levels[1]) <= Math.min(FREE_LEVELS + LEVELS_A_ROUND * round, 2e8);
    this.levels = shared.levels;
    if (!isNear || !this.levels?.cover(...levels, rate)) [level, this.levels] = [undefined, undefined];

    const ranges = mapFields(lifted.state, ({ sort }, field): Range | undefined => {
      if (sort === 'bool') return CONDITION;
      const now = spreadOf(records, field);
      const before = this.#plan ? this.#plan.ranges[field] : now;
      if (!before || !now) return undefined;
      const [least, most] = [Math.min(before[0], now[0]), Math.max(before[1], now[1])];
      if (field === level) return tierFor([Math.min(least, 0), most], TIERS.slice(-1));
      return tierFor([least, most], shared.tiers[field]);
    });
    const hasRoom = levels && levels[0] >= 0 && this.levels?.spans(0, levels[1] + 2 * REACH);
    this.#plan = { ranges, level, hasRoom };
    return compile(lifted, parameters, this.#plan);
  }
}

function probabilityBy(field: string, protocol: Protocol): (level: number) => number {
  const probe = { ...(protocol.initial as State) };
  return (level) => {
    probe[field] = level;
    return protocol.sendProbability(probe);
  };
}

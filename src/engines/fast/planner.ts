// Chooses the narrowest lanes that hold the states, and wider ones when those no longer do.
import type { Protocol } from '../../model/protocol.ts';
import { unguarded } from '../../protocols/guard.ts';
import { lift, mapFields, Unliftable } from '../../protocols/lift/index.ts';
import { namesIn } from '../../symbolic/term.ts';
import type { Setup } from '../simulation.ts';
import { type Compiled, compile, type Plan } from './compile/index.ts';
import { CONDITION, isWhole, type Range } from './compile/ranges.ts';
import { Levels } from './levels.ts';

export type State = Record<string, unknown>;

/** Each leaves its lanes some room, so that adding a little to a field needs none wider. */
const TIERS = [100, 30_000, 1e9];
/** A level takes a call of `sendProbability` for each value on its way, so it may climb only so fast. */
const FREE_LEVELS = 1 << 20;
const LEVELS_A_ROUND = 8;

/** Undefined if a value is not whole. */
function spreadOf(records: readonly State[], field: string): Range | undefined {
  let [least, most] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
  for (const record of records) {
    const value = record[field] as number;
    if (!isWhole(value)) return undefined;
    [least, most] = [Math.min(least, value), Math.max(most, value)];
  }
  return [least, most];
}

function tierFor([least, most]: Range, tiers: readonly number[]): Range | undefined {
  const tier = tiers.find((size) => -size <= least && most <= size);
  return tier === undefined ? undefined : [least < 0 ? -tier : 0, tier];
}

export class Planner {
  /** While p is looked up. */
  levels: Levels | undefined;
  readonly #origin: Setup['origin'];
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

    let level = this.#plan?.level;
    if (!this.#plan) {
      const names = namesIn(lifted.probability);
      const read = fields.filter((field) => names.includes(lifted.state[field].name));
      if (read.length === 1 && lifted.state[read[0]].sort !== 'bool') {
        level = read[0];
        this.levels = new Levels(probabilityBy(level, unguarded(rules)({ ...parameters })));
      }
    }
    const levels = level === undefined || records.length === 0 ? undefined : spreadOf(records, level);
    const isNear = levels && Math.max(-levels[0], levels[1]) <= Math.min(FREE_LEVELS + LEVELS_A_ROUND * round, 2e8);
    if (!isNear || !this.levels?.cover(...levels, rate)) [level, this.levels] = [undefined, undefined];

    const ranges = mapFields(lifted.state, ({ sort }, field): Range | undefined => {
      if (sort === 'bool') return CONDITION;
      const [before, now] = [this.#plan ? this.#plan.ranges[field] : [0, 0], spreadOf(records, field)];
      const tiers = field === level ? TIERS.slice(-1) : TIERS;
      return before && now && tierFor([Math.min(before[0], now[0]), Math.max(before[1], now[1])], tiers);
    });
    this.#plan = { ranges, level };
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

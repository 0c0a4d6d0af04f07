// Does it behave differently?

import { type History, stateAfter } from '../engines/history.ts';
import { DEFAULT_PROTOCOL, instantiate } from '../engines/scenario.ts';
import { EFFORT_SCALE } from '../evidence/check.ts';
import type { Settings } from '../evidence/judge.ts';
import { sum } from '../model/measures.ts';
import { upTo } from '../model/node-set.ts';
import { OBSERVATIONS, type Protocol, type ProtocolFactory } from '../model/protocol.ts';
import { type Ratio, toNumber } from '../model/ratio.ts';
import { Random } from '../random/stream.ts';
import { breadthFirst, type Pair, type Reach, walk, watching } from './side-by-side.ts';

interface Values {
  readonly gamma: Ratio;
  readonly pHat: Ratio;
}

export interface Difference extends Values {
  readonly history: History;
  /** With messages: whose p differs, of node 0, which observes the history, and node 1, its only neighbour. */
  readonly node?: 0 | 1;
  /** Whether every shorter sequence was tried. */
  readonly shortest: boolean;
  /** The sending probabilities after it. */
  readonly candidate: number;
  readonly baseline: number;
}

export interface Behaviour {
  readonly searches: readonly (Values & Omit<Reach, 'shortest'> & { readonly walks: number; readonly node?: 0 | 1 })[];
  readonly difference?: Difference;
}

/** After the paper's own: caps of 1, 2, 7, 32 and 322, of which two are exact powers. */
const OTHER_VALUES: readonly Values[] = [
  { gamma: 0.5, pHat: '1/24' },
  { gamma: 0.25, pHat: '1/32' },
  { gamma: 0.085, pHat: '1/25' },
  { gamma: 0.05, pHat: '1/100' },
  { gamma: 0.03, pHat: '1/24' },
];

/** At quick effort. Jade has 25 states a level at the paper's values, so this reaches level 800. */
const STATES = { paper: 20_000, other: 4_000 };
const RANDOM_WALKS = 6;
/** Long enough to take p below the smallest float at the paper's γ. */
const LONGEST_STRETCH = 10_000;

/** Far down and all the way back, and then stretches whose lengths are spread over the orders of magnitude. */
function longWalks(random: Random, count: number): History[] {
  const dives = (['received', 'busy', 'sent'] as const).map((seen) =>
    ([seen, 'idle'] as const).map((one) => [one, LONGEST_STRETCH] as const),
  );
  const stretch = (): History[number] => [
    OBSERVATIONS[random.below(OBSERVATIONS.length)],
    Math.floor((LONGEST_STRETCH / 4) ** random.uniform()),
  ];
  return [...dives, ...upTo(count).map(() => upTo(16).map(stretch))];
}

export const lengthOf = (history: History): number => sum(history, ([, times]) => times);

/** Shortens each stretch in turn, by bisection. */
function shorten(protocols: Pair<Protocol>, found: History): History {
  let best = found;
  for (let at = 0; at < best.length - 1; at++) {
    for (let [least, times] = [0, 0]; at < best.length - 1 && least < best[at][1]; ) {
      const shorter = walk(protocols, best.with(at, [best[at][0], times]));
      if (shorter) best = shorter;
      else least = times + 1;
      times = Math.floor((least + (best[at]?.[1] ?? 0)) / 2);
    }
  }
  return best.filter(([, times]) => times > 0);
}

/** Searches at the paper's γ and p̂, then at `extra` and other values, and stops at the first that shows a difference. */
export function findDifference(
  rules: Pair<ProtocolFactory>,
  extra: readonly Values[],
  { seed, effort }: Settings,
): Behaviour {
  const searches: Behaviour['searches'][number][] = [];
  for (const { gamma, pHat } of [DEFAULT_PROTOCOL, ...extra, ...OTHER_VALUES]) {
    if (searches.some((done) => toNumber(done.gamma) === toNumber(gamma) && toNumber(done.pHat) === toNumber(pHat)))
      continue;
    const own = [instantiate(rules[0], { gamma, pHat }), instantiate(rules[1], { gamma, pHat })] as const;
    for (const node of own.some(({ message }) => message) ? ([0, 1] as const) : [undefined]) {
      const protocols = [watching(own[0], node), watching(own[1], node)] as const;
      const budget = STATES[searches.length <= (node ?? 0) ? 'paper' : 'other'] * EFFORT_SCALE[effort];
      const { shortest, ...swept } = breadthFirst(protocols, budget);
      const random = new Random(seed, 'compare', 'walks', searches.length);
      const walks = shortest || swept.complete ? [] : longWalks(random, RANDOM_WALKS * EFFORT_SCALE[effort]);
      searches.push({ gamma, pHat, node, ...swept, walks: walks.length });

      const [walked] = walks
        .flatMap((one) => [walk(protocols, one)].filter((found) => found !== undefined))
        .sort((a, b) => lengthOf(a) - lengthOf(b));
      const history = shortest ?? (walked && shorten(protocols, walked));
      if (!history) continue;
      const [candidate, baseline] = protocols.map((protocol) =>
        protocol.sendProbability(stateAfter(protocol, history)),
      );
      const isShortest = lengthOf(history) === swept.depth + 1;
      return { searches, difference: { gamma, pHat, node, history, shortest: isShortest, candidate, baseline } };
    }
  }
  return { searches };
}

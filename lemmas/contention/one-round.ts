// The exact law of a sector's contention after one round, as the proof of Lemma 9 sets it up.
import fc from 'fast-check';
import { fractions } from '../../properties/parameters.ts';
import { DEFAULT_PROTOCOL, instantiate, stateAfter } from '../../src/engines/scenario.ts';
import { type BigNumber, big } from '../../src/evidence/arithmetic.ts';
import type { Check } from '../../src/evidence/check.ts';
import type { Inequality } from '../../src/evidence/inequality.ts';
import { forAll } from '../../src/evidence/sure.ts';
import type { Observation } from '../../src/model/protocol.ts';

export interface OneRound {
  readonly gamma: BigNumber;
  /** p_S⁽⁰⁾, p_S⁽¹⁾ and p_S⁽²⁾: of the nodes with no sender outside the sector in range, with one, and blocked. */
  readonly parts: readonly BigNumber[];
  readonly contention: BigNumber;
  /** q₀(S) and q₁(S) */
  readonly noSender: BigNumber;
  readonly oneSender: BigNumber;
  /** E[p′_S] */
  readonly mean: BigNumber;
  /** E[p′_S] and the largest p′_S, given at most one sender in the sector. */
  readonly quietMean: BigNumber;
  readonly quietMost: BigNumber;
}

/** A class of nodes: its weight in the contention, and the jam and silence that brought its nodes to their state. */
const classes = (least: number): fc.Arbitrary<{ weight: number; busy: number; idle: number }> =>
  fc.record({ weight: fc.integer({ min: least, max: 20 }), busy: fc.nat(30), idle: fc.nat(6) });

const sectors = fc.record({
  gamma: fractions(5, 20, 100),
  contention: fc.oneof(fractions(5, 5, 1), fractions(20, 54, 4)),
  hearingNone: classes(1),
  hearingOne: classes(0),
  blocked: classes(0),
});

export const ONE_ROUND =
  'On the exact one-round law of sectors with p_S from 5 to 5e, for γ from 0.05 to 0.2. Their nodes hear no sender outside, or one, or are blocked.';

const HEARD: readonly Observation[] = ['idle', 'received', 'busy', 'busy'];
const sum = (terms: readonly BigNumber[]): BigNumber => terms.reduce((a, b) => a.plus(b));

export function inEveryRound(compare: (round: OneRound) => Inequality): Check {
  return forAll(sectors, ({ gamma, contention, hearingNone, hearingOne, blocked }, rules) => {
    const protocol = instantiate(rules, { ...DEFAULT_PROTOCOL, gamma });
    const weights = hearingNone.weight + hearingOne.weight + blocked.weight;
    const groups = [hearingNone, hearingOne, blocked].map(({ weight, busy, idle }, outside) => {
      const state = stateAfter(protocol, [
        ['busy', busy],
        ['idle', idle],
      ]);
      const p = big(protocol.sendProbability(state));
      const after = (seen: Observation): BigNumber => big(protocol.sendProbability(protocol.step(state, seen)));
      const nodes = big(contention).times(weight).div(weights).div(p).ceil();
      return {
        p,
        nodes,
        odds: p.div(big(1).minus(p)),
        sent: after('sent'),
        none: after(HEARD[outside]),
        one: after(HEARD[outside + 1]),
        many: after('busy'),
      };
    });
    if (groups.some(({ p }) => p.lte(0) || p.gte(1))) return undefined;

    const noSender = groups.reduce((q, { p, nodes }) => q.times(big(1).minus(p).pow(nodes)), big(1));
    const oneSender = noSender.times(sum(groups.map(({ nodes, odds }) => nodes.times(odds))));
    const silent = sum(groups.map(({ nodes, none }) => nodes.times(none)));
    const listening = sum(groups.map(({ nodes, one }) => nodes.times(one)));
    const lone = groups
      .filter(({ nodes }) => nodes.gt(0))
      .map(({ nodes, odds, one, sent }) => ({
        chance: noSender.times(nodes).times(odds),
        after: listening.minus(one).plus(sent),
      }));
    const quiet = silent.times(noSender).plus(sum(lone.map(({ chance, after }) => chance.times(after))));
    const collisions = groups.map(({ p, nodes, odds, sent, many }) => {
      const sends = p.minus(noSender.times(odds));
      return nodes.times(sends.times(sent).plus(big(1).minus(noSender).minus(oneSender).minus(sends).times(many)));
    });
    const parts = groups.map(({ p, nodes }) => p.times(nodes));
    return [
      compare({
        gamma: big(gamma),
        parts,
        contention: sum(parts),
        noSender,
        oneSender,
        mean: quiet.plus(sum(collisions)),
        quietMean: quiet.div(noSender.plus(oneSender)),
        quietMost: lone.reduce((most, { after }) => (after.gt(most) ? after : most), silent),
      }),
    ];
  });
}

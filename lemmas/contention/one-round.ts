// The exact law of a sector's contention after one round, as the proof of Lemma 9 sets it up.
import fc from 'fast-check';
import {
  type BigNumber,
  big,
  type Check,
  DEFAULT_PROTOCOL,
  forAll,
  fractions,
  type History,
  type Inequality,
  instantiate,
  type Observation,
  type Predicate,
  type ProtocolFactory,
  type Ratio,
  stateAfter,
  toNumber,
  type Walk,
} from '../../properties/language.ts';

export interface OneRound {
  readonly gamma: BigNumber;
  readonly pHat: BigNumber;
  /** p_S⁽⁰⁾, p_S⁽¹⁾ and p_S⁽²⁾: of the nodes with no sender outside the sector in range, with one, and blocked. */
  readonly parts: readonly BigNumber[];
  readonly contention: BigNumber;
  /** q₀(S) and q₁(S) */
  readonly noSender: BigNumber;
  readonly oneSender: BigNumber;
  /** Σ p_v²/(1 − p_v) over the first of those classes. */
  readonly squares: BigNumber;
  /** E[p′_S] */
  readonly mean: BigNumber;
  /** E[p′_S] and the largest p′_S, given at most one sender in the sector. */
  readonly quietMean: BigNumber;
  readonly quietMost: BigNumber;
  /** E[(p′_S/p_S)^λ]. In a collision a node counts with the lesser of its p′ as a sender and as a listener. */
  moment(lambda: BigNumber): BigNumber;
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

const HEARD: readonly Observation[] = ['idle', 'received', 'busy', 'busy'];
const sum = (terms: readonly BigNumber[]): BigNumber => terms.reduce((a, b) => a.plus(b));

/** ln(1 − p), also where 40 digits cannot tell 1 − p from 1. */
const logOfSilence = (p: BigNumber): BigNumber => (p.lt(1e-13) ? p.plus(p.pow(2).div(2)).neg() : big(1).minus(p).ln());

function lawOf(
  rules: ProtocolFactory,
  parameters: Omit<Walk, 'history'>,
  wanted: Ratio,
  kinds: readonly { readonly weight: number; readonly history: History }[],
): OneRound | undefined {
  const protocol = instantiate(rules, parameters);
  const weights = kinds.reduce((all, { weight }) => all + weight, 0);
  const groups = kinds.map(({ weight, history }, outside) => {
    const state = stateAfter(protocol, history);
    const p = big(protocol.sendProbability(state));
    const after = (seen: Observation, sender = state): BigNumber =>
      big(
        protocol.sendProbability(
          protocol.step(state, seen, seen === 'received' ? protocol.message?.(sender) : undefined),
        ),
      );
    return {
      p,
      nodes: big(wanted).times(weight).div(weights).div(p).ceil(),
      odds: p.div(big(1).minus(p)),
      sent: after('sent'),
      none: after(HEARD[outside]),
      state,
      one: (sender: unknown) => after(HEARD[outside + 1], sender),
      many: after('busy'),
    };
  });
  // Under 1e-300 a double has lost digits.
  if (groups.some(({ p }) => p.lte(1e-300) || p.gte(1))) return undefined;

  const noSender = sum(groups.map(({ p, nodes }) => logOfSilence(p).times(nodes))).exp();
  const oneSender = noSender.times(sum(groups.map(({ nodes, odds }) => nodes.times(odds))));
  const collision = big(1).minus(noSender).minus(oneSender);
  const listening = (sender: unknown): BigNumber => sum(groups.map(({ nodes, one }) => nodes.times(one(sender))));
  const quiet = [
    { chance: noSender, after: sum(groups.map(({ nodes, none }) => nodes.times(none))) },
    ...groups
      .filter(({ nodes }) => nodes.gt(0))
      .map(({ nodes, odds, one, sent, state }) => ({
        chance: noSender.times(nodes).times(odds),
        after: listening(state).minus(one(state)).plus(sent),
      })),
  ];
  const quietSum = sum(quiet.map(({ chance, after }) => chance.times(after)));
  const collisions = groups.map(({ p, nodes, odds, sent, many }) => {
    const sends = p.minus(noSender.times(odds));
    return nodes.times(sends.times(sent).plus(collision.minus(sends).times(many)));
  });
  const collided = {
    chance: collision,
    after: sum(groups.map(({ nodes, sent, many }) => nodes.times(sent.lt(many) ? sent : many))),
  };
  const parts = groups.map(({ p, nodes }) => p.times(nodes));
  return {
    gamma: big(parameters.gamma),
    pHat: big(parameters.pHat),
    parts,
    contention: sum(parts),
    noSender,
    oneSender,
    squares: parts[0].times(groups[0].odds),
    mean: quietSum.plus(sum(collisions)),
    quietMean: quietSum.div(noSender.plus(oneSender)),
    quietMost: quiet.map(({ after }) => after).reduce((most, after) => (after.gt(most) ? after : most)),
    moment: (lambda) =>
      sum([...quiet, collided].map(({ chance, after }) => chance.times(after.div(sum(parts)).pow(lambda)))),
  };
}

type Compare = (round: OneRound) => Inequality;

export function inEveryRound(compare: Compare): Check {
  return forAll(sectors, ({ gamma, contention, hearingNone, hearingOne, blocked }, rules) => {
    const kinds = [hearingNone, hearingOne, blocked].map(({ weight, busy, idle }) => ({
      weight,
      history: [
        ['busy', busy],
        ['idle', idle],
      ] as const,
    }));
    const round = lawOf(rules, { ...DEFAULT_PROTOCOL, gamma }, contention, kinds);
    return round && [compare(round)];
  });
}

/** The same in a clique with p_S = 5, whose nodes have all observed what the walk has. */
export function inCliqueAfter(compare: Compare): Predicate<Walk> {
  return ({ history, ...parameters }, rules) => {
    if (toNumber(parameters.gamma) > 0.2 || toNumber(parameters.pHat) > 1 / 24) return undefined;
    const round = lawOf(
      rules,
      parameters,
      5,
      [1, 0, 0].map((weight) => ({ weight, history })),
    );
    return round && [compare(round)];
  };
}

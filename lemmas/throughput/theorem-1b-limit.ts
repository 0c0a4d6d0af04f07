import { type Claim, type Definitions, type Lemma, proof } from '../../properties/language.ts';
import { logarithmsAreSmall } from '../arguments/long-windows.ts';
import { division, isBounded } from '../arguments/periodic.ts';
import { BOUNDED } from '../arguments/terms.ts';
import { CLOSED_FORM, IN_TURN } from './theorem-1b-bound.ts';
import * as evidence from './theorem-1b-limit.evidence.ts';

const SIZES: Definitions = {
  G: ['c·(log(T) + log(L))', 'the largest 1/γ'],
  longest: ['K·(T + 2L³·G²)·2L', "K times the theorem's running time at ε = 1/2"],
  'τ′': ['1 + √(2longest)', 'a bound on T_v in so long a run'],
  most: ['3/24·τ′·(2 + G) + 2y⁴', 'the numerator of the closed form at its largest'],
  factor: ['4K·L²·(19c·L)²', 'a factor that does not grow with y'],
};

export const LIMIT: Lemma = {
  title: 'The closed form falls like 1/y',
  says: 'If T is at most y¹², the messages of one jam are of the order of y⁷, while a node is free for y⁸ rounds at a time.',
  where: SIZES,
  given: ['y ≥ 2', '1 ≤ T ≤ y¹²', 'c ≥ 1', 'K ≥ 1', 'L ≥ 1'],
  shows: ['y·most ≤ factor·(y⁸ + y⁴)'],
  proof({ say, define, have, use, law, conclude }) {
    define({ z: 'y⁶', C: '19c·L', A: 'L²·C·z', W: 'K·A' });
    const powers = have('z ≥ y⁴ ≥ y', 'z', have('y⁴ ≥ y² ≥ y', have('y² ≥ y')));
    const large = have('C ≥ 19', 'C');

    say('1/γ is of the order of y.');
    const twelfth = have('ln(T) ≤ 12ln(y)', law('logOfPower', ['y', '12']));
    const logs = use(logarithmsAreSmall, { r: '12' }, twelfth);
    define({ x: 'log(T) + log(L)' });
    const inverse = have('0 ≤ G ≤ C·y − 2', have('G = c·x', 'G x'), have('0 ≤ x ≤ 19L·y − 2', 'x', logs), 'C');

    say('The run is of the order of y¹² rounds long, so T_v is of the order of y⁶.');
    const factors = have('L²·C ≥ L ∧ L² ≥ 0', have('L² ≥ L'), large);
    const least = have('A ≥ L·z ≥ z', 'A', factors, powers);
    const window = have(
      '0 ≤ L·T ≤ A²',
      have('L·T ≤ L·z²', have('T ≤ z²', 'z')),
      have('L·z² ≤ A²', least, have('z ≥ 0', powers)),
    );
    const settling = have(
      '0 ≤ (L²·G)² ≤ A²',
      have('0 ≤ L²·G ≤ A', 'A', factors, have('0 ≤ G ≤ C·z', inverse, large, powers)),
    );
    const length = have('0 ≤ longest ≤ 6K·A²', 'longest', window, settling);
    const scale = have('W ≥ A ≥ y⁴ ≥ 2', 'W', least, powers);
    const square = have('0 ≤ longest ≤ 6W²', 'W', length, have('K·A² ≥ 0', length));
    const threshold = have('1 ≤ τ′ ≤ 5W', 'τ′', square, have('W ≥ 2', scale));

    say('Their product is of the order of y⁷.');
    const messages = have('τ′·(2 + G) ≤ 5W·C·y', threshold, inverse);
    const gaps = have('0 ≤ y⁴ ≤ W·C·y', scale, have('C·y ≥ 1', large));
    const both = have('y·most ≤ 4W·C·y²', have('most ≤ 4W·C·y', 'most', messages, gaps));
    const same = have('4W·C·y² = factor·y⁸', 'factor W A C z');
    const rest = have('factor·y⁴ ≥ 0', have('factor ≥ 0', 'factor', have('(L·(19c·L))² ≥ 0')), have('y⁴ ≥ 0', scale));
    conclude(both, same, rest);
  },
};

const boundedAndVanishing: Lemma = {
  where: { ...CLOSED_FORM, ε: '1/2', L: 'log(n)', ...SIZES },
  given: [
    ...IN_TURN,
    'y ≥ 2',
    'F = y⁸',
    'd = y⁴',
    'T = i·P',
    'd − 1 ≤ 2i ≤ d',
    'n ≥ 2',
    'c ≥ 1',
    'K ≥ 1',
    '0 < p̂ ≤ 1/24',
    '0 < γ',
    '1/γ ≤ G',
    'H ≤ longest',
  ],
  shows: [BOUNDED, 'bound ≤ factor/y'],
  proof({ given: [schedule], say, have, use, conclude }) {
    const gap = have('d ≥ 4', have('y² ≥ 4'));
    const half = have('F = d²');

    say('Each period is d rounds short of its share of jamming, so i periods make up for half a jam.');
    const madeUp = have('(i + 1)·j ≤ (1 − ε)·(i·P + j)', 'ε', have('j = F − d', 'd'), have('F − d ≤ 2i·d', half, gap));
    const groups = { j: '0', k: 'j', 'j′': 'F', 'k′': 'F + j', ℓ: 'j', ε: 'ε' };
    const bounded = use(isBounded, groups, schedule, use(division), madeUp, have('i ≥ 1', gap), have('0 < ε < 1', 'ε'));

    say('T is then at most y¹², and the closed form grows with 1/γ and the length of the run.');
    const window = have('1 ≤ T ≤ y¹²', have('1 ≤ T ≤ d·F', gap), have('d·F = y¹²'));
    const limit = use(LIMIT, { L: 'L' }, window, have('L ≥ 1', 'L'));
    const threshold = have('0 ≤ τ ≤ τ′', 'τ τ′');
    const product = have('0 ≤ τ·(2 + 1/γ) ≤ τ′·(2 + G)', threshold, have('0 < 1/γ ≤ G'));
    const messages = have('3B + 2d ≤ most', 'B most', product);
    const scaled = have(
      'y·(3B + 2d) ≤ factor·(F + d)',
      have('y·(3B + 2d) ≤ y·most', messages),
      limit,
      have('factor·(F + d) = factor·(y⁸ + y⁴)'),
    );
    const share = have('bound·(F + d) = 3B + 2d ∧ F + d > 0', 'bound', gap);
    conclude(bounded, have('y·bound ≤ factor', scaled, share));
  },
};

const example = {
  ...{ y: '2', F: '256', j: '240', P: '512', i: '8', T: '4096' },
  ...{ n: '20', c: '2', K: '1', p̂: '1/25', γ: '1/20', H: 'T' },
};

export const boundVanishes: Claim = {
  id: 'theorem-1b.limit',
  role: 'beyond',
  place: 'Our argument against Theorem 1(b)',
  statement:
    'The jammer on the ring is bounded, and the closed form tends to 0. With a period of P = 2y⁸ rounds, gaps of ' +
    'd = y⁴ and T = ⌊d/2⌋·P, the jammer is (T, 1/2)-bounded, and the closed form is at most 4·(19c)²·K·log⁴n/y.',
  reading:
    'The closed form is the bound on throughput of theorem-1b.bound, and y is any whole number from 2 on. That is ' +
    "for any ring, p̂ ≤ 1/24, any γ ≥ 1/(c·(log T + log log n)), and a run of up to K times the theorem's running " +
    'time, with any c ≥ 1 and K ≥ 1.',
  expected: 'verified',
  checks: [proof(boundedAndVanishing, { example }), ...evidence.boundVanishes(LIMIT)],
};

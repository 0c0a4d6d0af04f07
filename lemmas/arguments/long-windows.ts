// At the γ that the paper asks for, the messages that a node sends in one jam are a vanishing share of a long window T.
import type { Definitions, Lemma } from '../../properties/language.ts';
import { PER_JAM } from './jammed-neighbours.ts';
import { capIsLarge, PARAMETERS } from './node.ts';

/** γ is of the paper's order. If its constant k is over 3, the run is at most T^(3/2) rounds long. */
export const PAPERS_GAMMA = [
  ...PARAMETERS,
  'n ≥ 2',
  'T ≥ 1',
  'k ≥ 1',
  '1/γ ≤ k·(log(T) + log(log(n)))',
  'k ≤ 3 ∨ H ≤ T^(3/2)',
];

/** Values that meet those premises, for a run of m periods with F free rounds in each. */
export const EXAMPLE = { γ: '1/20', p̂: '1/25', n: '32', T: '256', k: '2', ε: '1/4', F: '103', m: '4', H: 'm·T' };

export const VANISHING: Definitions = { η: ['k·log(n)²/T^(1/8)', 'a share that tends to 0 as T grows'] };

export const logarithmsAreSmall: Lemma = {
  title: 'Logarithms grow slowly',
  says: 'The logarithm of T is at most a multiple of any root of T.',
  given: ['L ≥ 1', 'y ≥ 1', 'T ≥ 1', 'r ≥ 1', 'ln(T) ≤ r·ln(y)'],
  shows: ['0 ≤ log(T) + log(L) ≤ 1.5r·(L·y − 1)'],
  proof({ define, have, conclude }) {
    define({ x: 'ln(T) + ln(L)' });
    const inBits = have(
      '0 ≤ log(T) + log(L) ≤ 1.5x',
      have('log(T) + log(L) = x/ln(2) ∧ x ≥ 0', 'x'),
      have('0 < 1/ln(2) ≤ 1.5'),
    );
    const tangents = have('x ≤ r·(y − 1) + L − 1', 'x', have('r·ln(y) ≤ r·(y − 1)'));
    conclude(inBits, tangents, have('r·(y − 1) + L − 1 ≤ r·(L·y − 1)', have('r·y ≥ 1')));
  },
};

const capIsSmall: Lemma = {
  title: 'The cap at a large γ',
  says: 'If 1/γ is at most 3(log T + log L), the cap is at most about T^(3/4)·L.',
  given: ['0 < γ', '0 < p̂ < 1', 'T ≥ 1', 'L ≥ 1'],
  shows: ['1/γ ≤ 3(log(T) + log(L)) ⇒ cap ≤ 2T^(3/4)·L'],
  proof({ define, have, use, law, conclude }) {
    define({ x: '1/(4γ)·ln(2)', y: '3/4·ln(T) + ln(L)' });
    const exponents = have(
      '1/γ ≤ 3(log(T) + log(L)) ⇒ x ≤ y',
      'x y',
      have('4·(1/(4γ)) = 1/γ'),
      have('log(T)·ln(2) = ln(T) ∧ log(L)·ln(2) = ln(L)'),
    );
    const left = have('cap ≤ 2exp(x)', 'x', use(capIsLarge), law('powerByExp', ['2', '1/(4γ)']));
    const right = have(
      'exp(y) = T^(3/4)·L',
      'y',
      law('powerByExp', ['T', '3/4']),
      law('expOfSum', ['3/4·ln(T)', 'ln(L)']),
      law('expOfLog', ['L']),
    );
    conclude(exponents, left, right);
  },
};

export const smallBesideWindow: Lemma = {
  title: 'B is small beside T',
  says: 'The messages of one jam are a share of T that falls like T^(−1/8).',
  where: { ...PER_JAM, ...VANISHING },
  given: PAPERS_GAMMA,
  shows: ['0 ≤ B ≤ 1.5η·T', '1 ≤ η·T'],
  proof({ say, define, have, use, law, conclude }) {
    define({ y: 'T^(1/8)', z: 'T^(3/4)', L: 'log(n)', G: 'log(T) + log(L)' });
    const roots = have('y ≥ 1 ∧ z ≥ 1', 'y z');
    const nodes = have('L ≥ 1', 'L');
    const inverse = have('0 < 1/γ ≤ k·G', 'G L');

    say('The logarithms in 1/γ cost a factor of T^(1/8).');
    const eighth = have('ln(T) ≤ 8ln(y)', 'y', law('logOfPower', ['T', '1/8']));
    const logs = have(
      '0 ≤ G ≤ 12(L·y − 1)',
      'G',
      use(logarithmsAreSmall, { L: 'L', y: 'y', r: '8' }, roots, nodes, eighth),
    );
    const steps = have('0 ≤ 2 + 1/γ ≤ 12k·L·y', inverse, have('k·G ≤ 12k·(L·y − 1)', logs));

    say('If k ≤ 3, the cap keeps T_v under about T^(3/4). Otherwise the length of the run does.');
    const cap = have(
      'k ≤ 3 ⇒ cap ≤ 2z·L',
      'G z',
      have('k ≤ 3 ⇒ 1/γ ≤ 3G', inverse, have('k ≤ 3 ⇒ k·G ≤ 3G', logs)),
      use(capIsSmall, { L: 'L' }, nodes),
    );
    const square = have('k ≤ 3 ∨ H ≤ z·z', 'z', law('powerOfSum', ['T', '3/4', '3/4']));
    const root = have('H ≤ z·z ⇒ √(2H) ≤ 2z', roots);
    const threshold = have('0 ≤ τ ≤ 3z·L', 'τ', cap, square, root, have('z·L ≥ z ≥ 1', roots, nodes));

    say('Together they come to T^(7/8).');
    const whole = have(
      'z·y·y = T',
      'y z',
      law('powerOfSum', ['T', '3/4', '1/8']),
      law('powerOfSum', ['T', '3/4 + 1/8', '1/8']),
      law('powerByExp', ['T', '3/4 + 1/8 + 1/8']),
      law('expOfLog', ['T']),
    );
    const share = have('η·T = (z·L)·(k·L·y)', have('η·y = k·L²', 'η y L'), whole);
    const product = have('0 ≤ τ·(2 + 1/γ) ≤ 36η·T', threshold, steps, share);
    const large = have('z·L ≥ 1 ∧ k·L·y ≥ 1', have('L·y ≥ 1 ∧ z·L ≥ 1', roots, nodes));
    conclude(have('0 ≤ B ≤ 1.5η·T', 'B', product), have('1 ≤ η·T', share, large));
  },
};

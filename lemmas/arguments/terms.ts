// The paper's terms for lengths of time and for jammers, and what follows from them by arithmetic.
import type { Definitions, Lemma } from '../../properties/language.ts';
import { capIsLarge, PARAMETERS } from './node.ts';

export const SIZES: Definitions = { L: ['log(n)', 'the logarithm to base 2'], G: '1/γ' };

/** (T, 1−ε)-bounded: of any f ≥ T rounds in a row, it jams a node in at most (1 − ε)·f. */
export const BOUNDED = '∀v ∀s ∀(T ≤ f): Σ_(s ≤ t < s + f) [jammed(v, t)] ≤ (1 − ε)·f';

/** What makes a bounded jammer weakly bounded: a share ρ of the rounds that it leaves free are open. */
export const WEAKLY = '∀v ∀s ∀(T ≤ f): Σ_(s ≤ t < s + f) [open(v, t)] ≥ ρ·Σ_(s ≤ t < s + f) [¬jammed(v, t)]';

export const SETTING = [...PARAMETERS, 'n ≥ 2', 'T ≥ 1', '0 < ε ≤ 1', 'c ≥ 0'];

/** γ is the one that the paper's proof fixes, or larger. */
export const PROOF_GAMMA = '2γ·(log(T) + log(L)) ≥ 1';

export const SUBFRAME = 'f ≥ α·(T + L³·G²/ε)';

/** Values that meet the premises of the lemmas on frames and subframes. */
export const EXAMPLE = {
  ...{ n: '1024', T: '2^30', ε: '1/2', c: '1', β: '1/10', ρ: '1/2', p̂: '1/24', α: '10^6', s: '0', v: '0' },
  ...{ γ: '1.001/(2(log(T) + log(log(n))))', cap: 'floor(2^(1/(4γ)))' },
  ...{ f: 'ceil(α·(T + log(n)³/(γ²·ε)))', m: 'ceil(α·log(n)/ε)', F: 'm·f' },
};

export const sizes: Lemma = {
  title: 'Logarithms',
  says: 'Both log n and 1/γ are at least 1.',
  where: SIZES,
  given: ['n ≥ 2', '0 < γ ≤ 1'],
  shows: ['L ≥ 1', '0.693 ≤ ln(n) ≤ 0.7L', 'G ≥ 1', 'γ·G = 1', 'L·G ≥ L', 'L·G ≥ G'],
  proof({ have, conclude }) {
    const log = have('L·ln(2) = ln(n) ∧ L ≥ 1', 'L');
    conclude(log, have('G ≥ 1 ∧ γ·G = 1', 'G'));
  },
};

export const subframeIsLong: Lemma = {
  title: 'A subframe is long',
  says: "At the proof's γ the cap is √(T·log n), and so a subframe holds many windows.",
  where: SIZES,
  given: SETTING,
  shows: [`${PROOF_GAMMA} ⇒ T + L³·G²/ε ≥ 1.9cap·L·G`],
  proof({ known, have, use, law, conclude }) {
    known(use(sizes));
    const exponent = '1/(4γ)·ln(2)';
    const small = have(`${PROOF_GAMMA} ⇒ log(T) + log(L) ≥ 2·(1/(4γ))`);
    const half = have(`${PROOF_GAMMA} ⇒ 2·(${exponent}) ≤ ln(T·L)`, small, law('logOfProduct', ['T', 'L']));
    const power = have(
      `(2^(1/(4γ)))² = exp(2·(${exponent}))`,
      law('powerByExp', ['2', '1/(4γ)']),
      law('expOfSum', [exponent, exponent]),
    );
    const square = have(`${PROOF_GAMMA} ⇒ (2^(1/(4γ)))² ≤ T·L`, power, half, law('expOfLog', ['T·L']));
    const cap = have(`${PROOF_GAMMA} ⇒ cap² ≤ 1.01T·L`, square, have('0 ≤ cap ≤ 1.001·2^(1/(4γ))', use(capIsLarge)));
    const mean = have(
      'cap² ≤ 1.01T·L ⇒ 2cap·L·G ≤ 1.01T + L³·G²',
      have('L·(1.01T + L³·G² − 2cap·L·G) = 1.01T·L − cap² + (cap − L²·G)²'),
      have('(cap − L²·G)² ≥ 0'),
    );
    conclude(cap, mean, have('L³·G²/ε ≥ L³·G² ≥ 0', have('1/ε ≥ 1 ∧ L³·G² ≥ 0')));
  },
};

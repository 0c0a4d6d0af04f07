import { type Claim, type Definitions, type Lemma, proof } from '../../properties/language.ts';
import { fewReceptions, PER_JAM, RECEPTIONS } from '../arguments/jammed-neighbours.ts';
import { division, freeRounds, PERIODS } from '../arguments/periodic.ts';
import * as evidence from './theorem-1b-bound.evidence.ts';

/** Each colour is jammed for j rounds of a period: S from its start, and the other from its middle. */
export const IN_TURN = ['∀v ∀t: jammed(v, t) ⇔ (v ∈ S ? phase(t) < j : F ≤ phase(t) < F + j)', 'P = 2F ≥ 1', 'j ≤ F'];

export const CLOSED_FORM: Definitions = {
  ...PERIODS,
  ...PER_JAM,
  d: ['F − j', 'the rounds between the end of one jam and the start of the next'],
  bound: ['(3B + 2d)/(F + d)', 'the closed form'],
};

const closedForm: Lemma = {
  where: { ...CLOSED_FORM, ...RECEPTIONS },
  given: [...IN_TURN, '∀v ∀(u ∈ N(v)): u ∈ S ⇔ v ∉ S', '∀v: degree(v) ≤ 3', 'H = m·P', '0 < γ', '0 < p̂ < 1'],
  shows: ['Σ_v free(v) = n·m·(F + d)', 'E_0[Σ_v heard(v)] ≤ bound·Σ_v free(v)'],
  proof({ given: [schedule, , , colours, sparse], say, have, use, law, summing, conclude }) {
    const first = { j: '0', k: 'j', 'j′': 'F', 'k′': 'F + j' };
    const second = { S: '{u | u ∉ S}', j: 'F', k: 'F + j', 'j′': '0', 'k′': 'j' };
    const reasons = [schedule, use(division)];

    say('Every node is free for F + d rounds of a period.');
    const free = summing('v', 'Σ_v free(v) = n·(m·(F + d))', 'd', use(freeRounds, first, ...reasons));

    say('In all but 2d of those, its neighbours are jammed, as they have the other colour.');
    const outside = have(
      'v < n ∧ v ∉ S ⇒ E_0[heard(v)] ≤ m·(2d + degree(v)·B)',
      'open d surrounded',
      use(fewReceptions, first, ...reasons),
      have('v < n ∧ v ∉ S ⇒ ∀(u ∈ N(v)): u ∈ S', colours),
    );
    const inside = have(
      'v < n ∧ v ∈ S ⇒ E_0[heard(v)] ≤ m·(2d + degree(v)·B)',
      'open d surrounded',
      use(fewReceptions, second, ...reasons),
      have('v < n ∧ v ∈ S ⇒ ∀(u ∈ N(v)): u ∈ {w | w ∉ S}', colours),
    );
    const three = have(
      'v < n ⇒ m·degree(v)·B ≤ 3m·B',
      sparse,
      have('m·B ≥ 0', have('B ≥ 0', 'B', have('p̂·τ ≥ 0', 'τ'))),
    );
    const heard = summing('v', 'Σ_v E_0[heard(v)] ≤ n·(m·(3B + 2d))', outside, inside, three);
    const share = have('bound·(F + d) = 3B + 2d', 'bound', have('F + d > 0', 'd'));
    const total = have(
      'bound·Σ_v free(v) = n·m·(3B + 2d)',
      have('bound·Σ_v free(v) = bound·n·m·(F + d)', free),
      have('n·m·bound·(F + d) = n·m·(3B + 2d)', share),
    );
    conclude(free, heard, total, law('meanOfSum', ['v ↦ heard(v)', '0', 'n', '0', 'everyone']));
  },
};

export const starvationBound: Claim = {
  id: 'theorem-1b.bound',
  role: 'beyond',
  place: 'Our argument against Theorem 1(b)',
  statement:
    'A closed form bounds the throughput of the ring ladder. If its two colours are jammed in turn, each for ' +
    'P/2 − d rounds of every P, expected throughput is at most (3·p̂·τ·(2 + 1/γ) + 2d)/(P/2 + d).',
  reading:
    'A jammed node backs off geometrically, so it sends few messages however long the jam, and its neighbours have ' +
    'little to receive. The proof is for any network in which a node has at most 3 neighbours, all of the other ' +
    'colour, as on the ladder. It holds for every γ and any run of whole periods from round 1. In a run of H rounds, ' +
    'τ is the lesser of 1 + √(2H) and the cap on T_v.',
  expected: 'verified',
  tests: 'runs',
  descriptive: true,
  checks: [proof(closedForm, { otherwise: evidence.backsOffAfterWalk }), ...evidence.starvationBound],
};

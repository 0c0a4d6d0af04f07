import { type Claim, type Lemma, proof } from '../../properties/language.ts';
import { BOUNDED } from '../arguments/terms.ts';
import { isCompetitive, largeEnough, THROUGHPUT, THROUGHPUT_EXAMPLE } from '../arguments/throughput.ts';
import * as evidence from './theorem-1a.evidence.ts';
import { underWeakJamming } from './theorem-3.ts';

const underUniformJamming: Lemma = {
  where: THROUGHPUT,
  given: ['∀u ∀v ∀t: jammed(u, t) ⇔ jammed(v, t)', '∀v: ∃u: u ∈ N(v)', BOUNDED, 'H ≥ T', ...largeEnough('1')],
  shows: [isCompetitive('1')],
  proof({ given: [uniform, linked], say, have, use, summing }) {
    say('A node has a neighbour, which is free whenever it is. So every free round is open.');
    const both = have('(∃u: u ∈ N(v)) ∧ v < n ∧ ¬jammed(v, t) ⇒ open(v, t)', 'open', uniform);
    const all = summing(
      's ≤ t < s + f',
      'v < n ⇒ Σ_(s ≤ t < s + f) [open(v, t)] ≥ Σ_(s ≤ t < s + f) [¬jammed(v, t)]',
      both,
      linked.at({}),
    );
    use(underWeakJamming, { ρ: '1' }, all);
  },
};

export const uniformJamming: Claim = {
  id: 'theorem-1a',
  aliases: ['theorem-1'],
  role: 'theorem',
  place: 'Theorem 1(a)',
  statement:
    'From round 1, throughput is constant against a 1-uniform jammer. The jammer must be bounded, and no node may ' +
    'be isolated.',
  aside: 'The constant is astronomically small.',
  reading:
    'Throughput is the receptions of all nodes together, divided by their unjammed rounds together. A single node ' +
    'may get less. A 1-uniform jammer jams all nodes or none. The constants and premises are those of theorem-3, ' +
    'with ρ = 1, and here too an interval that starts later is not covered. The paper asks for a connected graph, ' +
    'which has no isolated node.',
  expected: 'verified',
  restsOn: ['theorem-3'],
  holdsWithout: {
    'cut on reception': 'A message still lowers T_v, and the timeouts that raise it again cut p_v as often.',
    'the cap': 'The cap only adds cuts: in H rounds T_v stays under 1 + √(2H) by itself.',
  },
  tests: 'runs',
  checks: [proof(underUniformJamming, { example: THROUGHPUT_EXAMPLE }), ...evidence.uniformJamming],
};

export const anyEpsilon: Claim = {
  id: 'theorem-1a.any-epsilon',
  role: 'theorem',
  place: 'Theorem 1(a)',
  statement: 'Theorem 1(a) holds with one constant for every ε and n.',
  reading:
    'Throughput is measured in the second half of a run, at the γ that the proof fixes. Once the cap on T_v is ' +
    'under 1/ε, the cuts in a jam outnumber the idle rounds after it. The paper takes ε to be a constant, so this ' +
    'is our reading and not its claim.',
  expected: 'refuted',
  repair: 'theorem-1a',
  tests: 'runs',
  checks: evidence.anyEpsilon,
};

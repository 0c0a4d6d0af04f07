import { type Claim, type Lemma, proof } from '../../properties/language.ts';
import { mostRoundsAreOpen } from '../arguments/open-rounds.ts';
import { BOUNDED } from '../arguments/terms.ts';
import {
  constantThroughput,
  isCompetitive,
  largeEnough,
  THROUGHPUT,
  THROUGHPUT_EXAMPLE,
} from '../arguments/throughput.ts';
import * as evidence from './theorem-1b-repaired.evidence.ts';

const atHighDensity: Lemma = {
  where: THROUGHPUT,
  given: [BOUNDED, '∀v: ε·(1 + Σ_(u ∈ N(v)) 1) ≥ 10', 'H ≥ T', ...largeEnough('1/2')],
  shows: [isCompetitive('1/2')],
  proof({ given: [bounded], have, use }) {
    const jams = have('∀v: Σ_(t < H) [jammed(v, t)] ≤ (1 − ε)·H', bounded.at({ s: '0', f: 'H' }));
    use(constantThroughput, { ρ: '1/2' }, jams, use(mostRoundsAreOpen, {}, jams));
  },
};

export const denserNetworks: Claim = {
  id: 'theorem-1b.repaired',
  role: 'repair',
  replacesTheorem: true,
  place: 'Theorem 1(b), repaired',
  statement:
    "At density 10/ε, throughput from round 1 is constant. This holds against any bounded jammer, if every node's " +
    'disk holds at least 10/ε nodes.',
  aside: 'The constant is astronomically small.',
  reading:
    'At this density, half of all unjammed rounds are open: the node has an unjammed neighbour too. The constants ' +
    'and premises are those of theorem-3, with ρ = 1/2, and here too an interval that starts later is not ' +
    'covered.',
  expected: 'verified',
  restsOn: ['theorem-3', 'theorem-1b.open-rounds.repaired'],
  holdsWithout: {
    'cut on reception': 'A message still lowers T_v, and the timeouts that raise it again cut p_v as often.',
    'the cap': 'The cap only adds cuts: in H rounds T_v stays under 1 + √(2H) by itself.',
  },
  tests: 'runs',
  checks: [proof(atHighDensity, { example: THROUGHPUT_EXAMPLE }), ...evidence.denserNetworks],
};

import { type Claim, type Lemma, proof } from '../../properties/language.ts';
import { CROWDED, calmFrame, diskIsWithin, FRAME } from '../arguments/calm.ts';
import { OPEN } from '../arguments/open-rounds.ts';
import { BOUNDED, EXAMPLE, WEAKLY } from '../arguments/terms.ts';
import * as evidence from './lemma-6.evidence.ts';

const mostOpenRoundsAreGood: Lemma = {
  where: {
    ...CROWDED,
    ...OPEN,
    'bad(t)': ['open(v, t) ∧ ∃(w ∈ D(v)): contention(D(w), t) > 22R', 'the round is open for v, and is not good'],
    opens: 'Σ_(s ≤ t < s + F) [open(v, t)]',
  },
  given: [
    BOUNDED,
    WEAKLY,
    ...FRAME,
    'v < n',
    'F ≥ T',
    '0 < β ≤ 1',
    '0 < ρ ≤ 1',
    'α·(β·ρ) ≥ 2250(c + 7)',
    'ε·(β·ρ)·cap³ ≥ 2800',
  ],
  shows: ['Pr_s[Σ_(s ≤ t < s + F) [bad(t)] > β·opens] ≤ n^(−c)'],
  proof({ given: [bounded, weakly], say, have, use, summing, expecting, conclude }) {
    const [bad, crowded, free, jammed] = ['bad(t)', 'crowded(v, t)', '¬jammed(v, t)', 'jammed(v, t)'].map(
      (event) => `Σ_(s ≤ t < s + F) [${event}]`,
    );
    say('A round that is not good is crowded.');
    const disks = have('(∃(w ∈ D(v)): contention(D(w), t) > 22R) ⇒ crowded(v, t)', 'crowded', use(diskIsWithin));
    const fewer = summing('s ≤ t < s + F', `${bad} ≤ ${crowded}`, 'bad', disks);

    say('A share ρε of the frame is open, and at most a share βρε is crowded.');
    const enough = have(`${free} ≥ ε·F`, bounded.at({ f: 'F' }), summing('s ≤ t < s + F', `${free} + ${jammed} = F`));
    const open = have('opens ≥ ρ·ε·F', enough, weakly.at({ f: 'F' }));
    const within = expecting(
      `Pr_s[${bad} > β·opens] ≤ Pr_s[${crowded} > ε·(β·ρ)·F]`,
      fewer,
      have('β·opens ≥ ε·(β·ρ)·F', open),
    );
    conclude(within, use(calmFrame, { β: 'β·ρ' }));
  },
};

export const goodRounds: Claim = {
  id: 'lemma-6',
  role: 'step',
  place: 'Lemma 6',
  statement:
    'In most open rounds of a node, the contention around it is O(1). In all but a β share of them in a frame, that ' +
    'is so in its disk and in those of all its neighbours.',
  reading:
    'A round is open for a node if the node and one of its neighbours are unjammed. The jammer is weakly bounded: ' +
    'a share ρ of the unjammed rounds is open. The constants and the range of γ are those of Lemma 4, with βρ for ' +
    'β. The paper remarks that any bounded jammer will do, which we do not prove.',
  expected: 'verified',
  restsOn: ['lemma-4', 'lemma-5'],
  holdsWithout: {
    'cut on reception': 'A message still lowers T_v, and the timeouts that raise it again cut p_v as often.',
  },
  tests: 'runs',
  checks: [proof(mostOpenRoundsAreGood, { example: EXAMPLE }), ...evidence.goodRounds],
};

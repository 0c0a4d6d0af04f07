// The chances that a set of nodes is silent in a round, and that just one of them sends. Nothing here depends on the protocol.
import type { Definitions, Lemma } from '../../properties/language.ts';

export const ODDS: Definitions = {
  'q₀(S, t, Z)': ['Pr_(t, Z)[senders(S, t) = 0]', 'the chance that no node of S sends, whatever those outside Z do'],
  'q₁(S, t, Z)': ['Pr_(t, Z)[senders(S, t) = 1]', 'the chance that just one does'],
};

export const FIRST_NODES: Definitions = {
  'x(k)': ['k ∈ S ? p(k, t) : 0', 'what node k adds to the contention of S'],
  'load(k)': ['Σ_(u < k) x(u)', 'the contention of those of the first k nodes that are in S'],
  'sending(k)': ['Σ_(u < k) (u ∈ S ? [sends(u, t)] : 0)', 'how many of them send'],
  'none(k)': ['Pr_(t, Z)[sending(k) = 0]', 'the chance that none of them does'],
  'one(k)': ['Pr_(t, Z)[sending(k) = 1]', 'the chance that just one does'],
};

export const oneMoreNode: Lemma = {
  title: 'The odds, node by node',
  says: 'One more node changes the chances of no sender and of one as an independent coin should.',
  where: FIRST_NODES,
  given: ['∀(u ∈ S): u ∈ Z'],
  shows: [
    'none(0) = 1 ∧ one(0) = 0',
    'k < n ⇒ none(k + 1) = (1 − x(k))·none(k) ∧ one(k + 1) = (1 − x(k))·one(k) + x(k)·none(k)',
  ],
  proof({ given: [within], have, law, summing, expecting, conclude }) {
    const first = expecting('none(0) = 1 ∧ one(0) = 0');
    const noneAndSends = law('coin', ['[sending(k) = 0]', 'k', 't', 'Z']);
    const oneAndSends = law('coin', ['[sending(k) = 1]', 'k', 't', 'Z']);
    const natural = summing('u < k', 'sending(k) ≥ 0');
    const [none, one] = [0, 1].map((count) => `E_(t, Z)[[sending(k) = ${count}]·[sends(k, t)]]`);
    const inside = expecting(
      `k ∈ S ⇒ none(k + 1) = none(k) − ${none} ∧ one(k + 1) = one(k) − ${one} + ${none}`,
      natural,
    );
    const outside = expecting('k ∉ S ⇒ none(k + 1) = none(k) ∧ one(k + 1) = one(k)');
    const tossed = have('k < n ∧ k ∈ S ⇒ k ∈ Z', within);
    conclude('x', first, inside, outside, noneAndSends, oneAndSends, tossed);
  },
};

export const silence: Lemma = {
  title: 'Silence is likely',
  says: 'The chance that a set of nodes is silent falls no faster than exponentially in its contention.',
  where: ODDS,
  given: ['∀u: 1 − p(u, t) ≥ exp(−r·p(u, t))'],
  shows: ['q₀(S, t, everyone) ≥ exp(−r·contention(S, t))'],
  proof({ define, have, use, law, induction, conclude }) {
    define({ Z: 'everyone', ...FIRST_NODES });
    const step = use(oneMoreNode, { Z: 'everyone' });
    const each = have('k < n ⇒ 1 − x(k) ≥ exp(−r·x(k))', 'x', have('k < n ⇒ 1 − p(k, t) ≥ exp(−r·p(k, t))'));
    const product = have(
      'exp(−r·load(k + 1)) = exp(−r·load(k))·exp(−r·x(k))',
      law('expOfSum', ['−r·load(k)', '−r·x(k)']),
    );
    conclude(induction('k', 'k ≤ n ⇒ none(k) ≥ exp(−r·load(k))', step, each, product).at({ k: 'n' }));
  },
};

export const silenceOfOne: Lemma = {
  title: 'One node is silent',
  says: 'A node that sends with a chance x is silent with a chance of at least exp(−x/(1 − p̂)).',
  given: ['0 < p̂ < 1', 'r·(1 − p̂) ≥ 1'],
  shows: ['0 ≤ x ≤ p̂ ⇒ 1 − x ≥ exp(−r·x)'],
  proof({ have, law, conclude }) {
    const positive = have('r > 0');
    const tangent = have('0 ≤ x ≤ p̂ ⇒ (1 − x)·(1 + r·x) ≥ 1', have('x ≤ p̂ ⇒ r·(1 − x) ≥ 1', positive));
    const above = have('0 ≤ x ≤ p̂ ⇒ (1 − x)·exp(r·x) ≥ 1', tangent);
    conclude(above, have('exp(r·x)·exp(−r·x) = 1', law('expOfSum', ['r·x', '−r·x'])));
  },
};

export const listening: Lemma = {
  title: 'What a node senses',
  says: 'A node senses what its neighbours do, unless it is jammed or sends. Its own coin is independent of theirs.',
  where: { ...ODDS, 'listens(v, t)': ['[¬jammed(v, t)]·(1 − p(v, t))', 'the chance that v listens unjammed'] },
  shows: [
    'Pr_t[idle(v, t)] = listens(v, t)·q₀(N(v), t, everyone)',
    'Pr_t[received(v, t)] = listens(v, t)·q₁(N(v), t, everyone)',
  ],
  proof({ law, expecting, conclude }) {
    const jammed = expecting('jammed(v, t) ⇒ Pr_t[idle(v, t)] = 0 ∧ Pr_t[received(v, t)] = 0', 'idle received');
    const free = ['idle', 'received'].flatMap((seen, count) => {
      const around = `[senders(N(v), t) = ${count}]`;
      const sends = `E_t[${around}·[sends(v, t)]]`;
      return [
        expecting(`¬jammed(v, t) ⇒ Pr_t[${seen}(v, t)] = Pr_t${around} − ${sends}`, seen),
        law('coin', [around, 'v', 't', 'everyone']),
      ];
    });
    conclude('listens', jammed, ...free);
  },
};

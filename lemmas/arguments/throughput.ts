// Throughput from round 1. In a calm open round a node has a fixed chance to make progress: to raise its p, or to be heard.
// A rise must be paid for by an earlier reception or timeout, and there are few timeouts. So progress means receptions.
import type { Definitions, Lemma } from '../../properties/language.ts';
import { cutsAreFew } from '../throughput/lemma-3.ts';
import { CROWDED, fewCrowdedRounds, startIsSmall } from './calm.ts';
import { silence, silenceOfOne } from './channel.ts';
import { constants } from './drift.ts';
import { inRange, levels, PARAMETERS } from './node.ts';
import { OPEN } from './open-rounds.ts';
import { sizes } from './terms.ts';
import { unlikely } from './ville.ts';

export const PROGRESS: Definitions = {
  ...CROWDED,
  ...OPEN,
  κ: ['p̂·exp(−313)/2', 'the least chance of progress in a calm open round'],
  'rises(v, t)': ['idle(v, t) ∧ (1 + γ)·p(v, t) ≤ p̂', 'v senses an idle channel with room to raise p'],
  'heard(v, t)': ['Σ_(w ∈ N(v)) [sends(v, t) ∧ received(w, t)]', 'how many nodes receive from v'],
  'progress(v, t)': ['rises(v, t) ∨ heard(v, t) ≥ 1', 'v raises p or is heard'],
  'receptions(v)': ['Σ_(t < H) [received(v, t)]', 'what v receives in the first H rounds'],
  'free(v)': ['Σ_(t < H) [¬jammed(v, t)]', 'how many of the first H rounds v is not jammed in'],
  'opens(v)': ['Σ_(t < H) [open(v, t)]', 'how many of the first H rounds are open for v'],
};

export const risesArePaidFor: Lemma = {
  title: 'Rises are paid for',
  says: 'p starts at p̂ and never passes it, so each rise undoes an earlier cut. This is the one step that needs round 1.',
  where: PROGRESS,
  given: ['0 < γ', '0 < p̂ < 1'],
  shows: ['Σ_(t < H) [rises(v, t)] ≤ 2receptions(v) + √(2H) + H/cap'],
  proof({ define, known, fromCode, have, use, induction, conclude }) {
    define({ 'cut(t)': ['¬received(v, t) ∧ p(v, t + 1) < p(v, t)', 'a timeout cuts p'] });
    known(use(inRange));
    const first = have('level(v, 0) = 0', 'level', fromCode('p(v, 0) = p̂'));
    const recovers = fromCode('idle(v, t) ⇒ p(v, t + 1) ≥ min((1 + γ)·p(v, t), p̂)');
    const gently = fromCode('(1 + γ)·p(v, t + 1) ≥ p(v, t)');
    const steps = use(levels);
    const [before, after] = ['p(v, t)', 'p(v, t + 1)'];
    const round = have(
      'level(v, t + 1) + [rises(v, t)] ≤ level(v, t) + [received(v, t)] + [cut(t)]',
      'rises cut',
      recovers,
      gently,
      steps.at({ x: before, y: after }),
      steps.at({ x: after, y: before }),
    );
    const paid = induction(
      'h',
      'level(v, h) + Σ_(t < h) [rises(v, t)] ≤ Σ_(t < h) [received(v, t)] + Σ_(t < h) [cut(t)]',
      first,
      round,
    );
    conclude(paid.at({ h: 'H' }), have('level(v, H) ≥ 0', 'level'), use(cutsAreFew, { s: '0', f: 'H' }));
  },
};

export const chanceOfProgress: Lemma = {
  title: 'A chance of progress',
  says: 'In a calm open round, all others near v may be silent. Then v rises if it listens, and is heard if it sends.',
  where: PROGRESS,
  given: [...PARAMETERS, 'v < n'],
  shows: ['open(v, t) ∧ ¬crowded(v, t) ⇒ Pr_t[progress(v, t)] ≥ κ'],
  proof({ define, say, known, have, use, law, summing, expecting, conclude }) {
    define({ S: ['{u | u ≠ v ∧ distance(u, v) ≤ 2}', 'the others near v'], quiet: 'senders(S, t) = 0' });
    known(use(inRange));

    say('The others are all silent with a constant chance.');
    const one = use(silenceOfOne, { r: '24/23' }).at({ x: 'p(u, t)' });
    const fewer = summing('u', 'contention(S, t) ≤ contention(around(v), t)', 'S around');
    const calm = have(
      '¬crowded(v, t) ⇒ Pr_t[quiet] ≥ exp(−313)',
      'crowded R',
      use(silence, { S: 'S', r: '24/23' }, one),
      fewer,
    );

    say('If they are, a neighbour w hears v and no one else.');
    const alone = law('oneTerm', ['u ↦ [sends(u, t)]', 'v', 'n']);
    const own = 'Σ_u [u = v]·[sends(u, t)]';
    const hears = summing(
      'u',
      `w ∈ N(v) ⇒ ${own} ≤ senders(N(w), t) ≤ ${own} + senders(S, t)`,
      'N S',
      law('triangle', ['u', 'w', 'v']),
      law('distance', ['w', 'v']),
      have('u = v ⇒ distance(u, w) = distance(v, w)'),
    );
    const silent = law('termOfSum', ['u ↦ u ∈ S ? [sends(u, t)] : 0', 'w', 'n']);
    const counted = law('termOfSum', ['u ↦ u ∈ N(v) ? [sends(v, t) ∧ received(u, t)] : 0', 'w', 'n']);
    const receives = have(
      'w < n ∧ w ∈ N(v) ∧ ¬jammed(w, t) ∧ quiet ∧ sends(v, t) ⇒ heard(v, t) ≥ 1',
      'N S quiet received',
      hears,
      alone,
      silent,
      counted,
    );
    const sends = have('(∃(w ∈ N(v)): ¬jammed(w, t)) ∧ quiet ∧ sends(v, t) ⇒ heard(v, t) ≥ 1', receives);
    const listens = summing('u', '0 ≤ senders(N(v), t) ≤ senders(S, t)', 'N S');

    say('So v makes progress if its own coin falls the right way.');
    const both = 'E_t[[quiet]·[sends(v, t)]]';
    const low = expecting(
      `open(v, t) ∧ (1 + γ)·p(v, t) ≤ p̂ ⇒ Pr_t[progress(v, t)] ≥ Pr_t[quiet] − ${both}`,
      'open progress rises idle quiet',
      listens,
    );
    const high = expecting(`open(v, t) ⇒ Pr_t[progress(v, t)] ≥ ${both}`, 'open progress', sends);
    const coin = law('coin', ['[quiet]', 'v', 't', 'everyone']);
    conclude('κ', calm, low, high, coin, have('(1 + γ)·p(v, t) > p̂ ⇒ p(v, t) ≥ p̂/2'));
  },
};

export const steadyProgress: Lemma = {
  title: 'Progress is steady',
  says: 'A node makes progress in a share of its calm open rounds, but for a small chance.',
  where: PROGRESS,
  given: [...PARAMETERS, 'v < n'],
  shows: ['Pr_0[Σ_(t < H) [progress(v, t)] < 0.6κ·Σ_(t < H) [open(v, t) ∧ ¬crowded(v, t)] − x] ≤ exp(−x)'],
  proof(steps) {
    const { define, have, use, law, summing, expecting, conclude } = steps;
    define({
      'due(t)': '0.6κ·[open(v, t) ∧ ¬crowded(v, t)]',
      'lag(t)': ['Σ_(i < t) (due(i) − [progress(v, i)])', 'how far v is behind'],
      'M(t)': 'exp(lag(t))',
    });
    const chance = have(
      '0.6Pr_t[progress(v, t)] ≥ due(t)',
      'due',
      use(chanceOfProgress),
      expecting('Pr_t[progress(v, t)] ≥ 0'),
    );
    const ahead = 'exp(lag(t) + due(t))';
    const factor = have(
      `M(t + 1) ≤ ${ahead}·(1 − 0.6·[progress(v, t)])`,
      'M',
      law('expOfSum', ['lag(t) + due(t)', '−1']),
    );
    const mean = expecting(`E_t[M(t + 1)] ≤ ${ahead}·(1 − 0.6Pr_t[progress(v, t)])`, factor);
    const drift = [
      have('E_t[M(t + 1)] ≤ M(t)', 'M', mean, chance, law('expOfSum', ['lag(t) + due(t)', '−due(t)'])),
      have('M(t) ≥ 0', 'M'),
    ];
    const [made, calm] = ['progress(v, t)', 'open(v, t) ∧ ¬crowded(v, t)'].map((event) => `Σ_(t < H) [${event}]`);
    const event = `${made} < 0.6κ·${calm} − x`;
    const ends = have(`${event} ⇒ M(H) ≥ exp(0 + x)`, 'M', summing('t < H', `lag(H) = 0.6κ·${calm} − ${made}`, 'due'));
    conclude(
      unlikely(
        steps,
        { from: '0', to: 'H', start: '0', rise: 'x', event },
        { drift, starts: have('M(0) ≤ exp(0)', 'M'), ends },
      ),
    );
  },
};

export const oneSenderEach: Lemma = {
  title: 'A reception has one sender',
  says: 'Over the whole network, the nodes are heard as often as they receive.',
  where: PROGRESS,
  shows: ['Σ_v Σ_(t < H) heard(v, t) ≤ Σ_v receptions(v)'],
  proof({ define, have, law, summing, conclude }) {
    define({ 'link(v, w)': 'w ∈ N(v) ? [sends(v, t) ∧ received(w, t)] : 0' });
    const one = summing(
      'v',
      'Σ_v link(v, w) = [received(w, t)]·senders(N(w), t)',
      'link N',
      law('distance', ['v', 'w']),
    );
    const round = summing('w', 'Σ_w Σ_v link(v, w) ≤ Σ_w [received(w, t)]', 'received', one);
    const exchanged = have(
      'Σ_v heard(v, t) ≤ Σ_w [received(w, t)]',
      round,
      law('exchange', ['v w ↦ link(v, w)', '0', 'n', '0', 'n']),
    );
    const rounds = summing('t < H', 'Σ_(t < H) Σ_v heard(v, t) ≤ Σ_(t < H) Σ_v [received(v, t)]', exchanged);
    conclude(
      rounds,
      ...['heard(v, t)', '[received(v, t)]'].map((term) => law('exchange', [`v t ↦ ${term}`, '0', 'n', '0', 'H'])),
    );
  },
};

export const networkProgress: Lemma = {
  title: 'The whole network',
  says: 'But for a small chance, the receptions are a constant share of the open rounds, less a slack for each node.',
  where: {
    ...PROGRESS,
    'slack(x)': ['0.6κ·22few(H, x) + x + √(2H) + H/cap', 'what a node may lose to crowding, bad luck and timeouts'],
  },
  given: [...PARAMETERS, 'n ≥ 1'],
  shows: ['Pr_0[3Σ_v receptions(v) < 0.6κ·Σ_v opens(v) − slack(x)·n] ≤ 23exp(−x)·n'],
  proof({ define, have, use, law, summing, expecting, conclude }) {
    const [made, calm, crowded] = ['progress(v, t)', 'open(v, t) ∧ ¬crowded(v, t)', 'crowded(v, t)'].map(
      (event) => `Σ_(t < H) [${event}]`,
    );
    define({
      'hemmed(v)': [`Σ_(0 ≤ t < 0 + H) [crowded(v, t)] > 22few(H, x)`, 'v is crowded too often'],
      'behind(v)': [`${made} < 0.6κ·${calm} − x`, 'v makes too little progress'],
      'unlucky(v)': 'hemmed(v) ∨ behind(v)',
    });
    const either = expecting('Pr_0[unlucky(v)] ≤ Pr_0[hemmed(v)] + Pr_0[behind(v)]', 'unlucky');
    const each = have(
      'v < n ⇒ Pr_0[unlucky(v)] ≤ 23exp(−x)',
      either,
      use(fewCrowdedRounds, { s: '0', f: 'H' }),
      use(steadyProgress),
    );
    const rare = summing('v', 'Σ_v Pr_0[unlucky(v)] ≤ 23exp(−x)·n', each);

    const opens = summing('t < H', `opens(v) ≤ ${calm} + ${crowded}`);
    const ways = summing(
      't < H',
      `${made} ≤ Σ_(t < H) [rises(v, t)] + Σ_(t < H) heard(v, t)`,
      'progress',
      summing('w', 'heard(v, t) ≥ 0'),
    );
    const lucky = have(
      '¬unlucky(v) ⇒ 0.6κ·opens(v) − slack(x) ≤ 2receptions(v) + Σ_(t < H) heard(v, t)',
      'unlucky hemmed behind slack',
      opens,
      ways,
      use(risesArePaidFor),
      have('κ > 0', 'κ'),
    );
    const all = summing(
      'v',
      '(∀v: ¬unlucky(v)) ⇒ 0.6κ·Σ_v opens(v) − slack(x)·n ≤ 2Σ_v receptions(v) + Σ_v Σ_(t < H) heard(v, t)',
      lucky,
    );
    const within = expecting(
      'Pr_0[3Σ_v receptions(v) < 0.6κ·Σ_v opens(v) − slack(x)·n] ≤ Pr_0[∃v: unlucky(v)]',
      all,
      use(oneSenderEach),
    );
    conclude(within, law('unionBound', ['v ↦ unlucky(v)', 'n', '0']), rare);
  },
};

export const THROUGHPUT: Definitions = {
  ...PROGRESS,
  'C(ρ)': ['20000(c + 6)/(κ·ρ)', 'a constant, if a share ρ of the free rounds is open and the exponent is c'],
};

/** γ is small enough and the run is long enough, if a share ρ of the free rounds is open. */
export const largeEnough = (ρ: string): string[] => [
  ...[...PARAMETERS, 'n ≥ 2', '0 < ε < 1', 'c ≥ 0'],
  ...[`cap ≥ C(${ρ})/ε`, `H ≥ (C(${ρ})·L·G/ε)²`],
];

/** With high probability, throughput over the first H rounds is at least κρ/6. */
export const isCompetitive = (ρ: string): string => `Pr_0[Σ_v receptions(v) < κ·(${ρ})/6·Σ_v free(v)] ≤ n^(−c)`;

export const THROUGHPUT_EXAMPLE = {
  ...{ n: '1024', T: '200', ε: '3/10', c: '1', ρ: '1/2', p̂: '1/24' },
  ...{ γ: '1/2000', cap: '2^(1/(4γ))', H: '10^300' },
};

export const constantThroughput: Lemma = {
  title: 'Throughput is constant',
  says: 'If a share ρ of the free rounds is open, the slack is small beside them once the cap is large and the run is long.',
  where: THROUGHPUT,
  given: [...largeEnough('ρ'), '0 < ρ ≤ 1', '∀v: Σ_(t < H) [jammed(v, t)] ≤ (1 − ε)·H', 'Σ_v opens(v) ≥ ρ·Σ_v free(v)'],
  shows: [isCompetitive('ρ')],
  proof({ given, define, say, known, have, use, law, summing, expecting, conclude }) {
    define({ ...networkProgress.where, x: '(c + 6)·ln(n)', A: '(c + 6)·L·G', y: '√H', B: 'C(ρ)/ε', q: 'κ·ρ·ε' });
    known(use(sizes));
    known(use(constants));
    known(have('0 < κ ≤ 1', 'κ'));

    say('The premises make two quantities small beside q·H.');
    const product = have('C(ρ)·(κ·ρ) = 20000(c + 6)', 'C', have('κ·ρ > 0'));
    const scale = known(have('q > 0 ∧ q·B = 20000(c + 6)', 'q B', product, have('C(ρ)·κ·ρ·(ε·(1/ε)) = C(ρ)·κ·ρ')));
    const root = have('y ≥ B·L·G', have('y ≥ 0 ∧ y² = H', 'y'), have('H ≥ (B·L·G)²', 'B'));
    const wide = have('q·y ≥ 20000A', 'A', root, have('q·B·(L·G) = 20000(c + 6)·L·G', scale));
    const large = have('A ≥ 6 ∧ y ≥ 1', 'A', wide, have('q ≤ 1 ∧ y ≥ 0', 'q y', have('0 < κ·ρ ≤ 1')));
    const long = have('20000A·y ≤ q·H', wide, have('y ≥ 0 ∧ q·y² = q·H', 'y'));
    const capped = have(
      '120000·(1/cap) ≤ q',
      have('q·cap ≥ 120000', scale, have('cap ≥ B ∧ c ≥ 0', 'B')),
      have('cap ≥ 1'),
    );

    say('The slack is made of those two.');
    const start = have(
      '0 ≤ λ·ln(n) + 1 + x ≤ 1.04A ∧ 0 ≤ x ≤ 0.7A',
      'x A',
      use(startIsSmall),
      have('0 ≤ (c + 6)·ln(n) ≤ 0.7(c + 6)·(L·G)', have('0 ≤ ln(n) ≤ 0.7L·G')),
      have('c·(L·G) ≥ 0'),
    );
    const slow = have('√(2H) ≤ 1.5y', 'y');
    const windows = have('0 ≤ τ·(λ·ln(n) + 1 + x) ≤ 2.6A·y', start, have('τ ≤ 2.5y', 'τ', slow, large));
    const square = have('σ·cap² ≤ 2.4', have('cap² ≥ 1 ∧ σ·cap² ≥ 0', have('cap ≥ 1')));
    const rate = have(
      '0 ≤ τ·σ ≤ 2.4·(1/cap)',
      have('τ·σ ≤ cap·σ'),
      have('cap·σ ≤ 2.4·(1/cap)', square, have('cap ≥ 1')),
    );
    const few = have('0 ≤ few(H, x) ≤ 63H/cap + 68A·y', 'few', windows, have('0 ≤ τ·σ·H ≤ 2.4H/cap', rate));
    const slack = have(
      'slack(x) ≤ 0.1q·H',
      'slack',
      have('κ·few(H, x) ≤ few(H, x)', few),
      few,
      start,
      slow,
      long,
      have('120000H/cap ≤ q·H ∧ H/cap ≥ 0', capped, have('cap ≥ 1')),
      have('A·y ≥ A ∧ A·y ≥ 6y', large),
    );

    say('A bounded jammer leaves many rounds free, so the slack takes only a sixth of what the open rounds give.');
    const each = have(
      'v < n ⇒ free(v) ≥ ε·H',
      summing('t < H', 'free(v) + Σ_(t < H) [jammed(v, t)] = H'),
      given[given.length - 2],
    );
    const free = summing('v', 'Σ_v free(v) ≥ ε·H·n', each);
    const lost = have(
      'slack(x)·n ≤ 0.1κ·ρ·Σ_v free(v)',
      have('slack(x)·n ≤ 0.1κ·ρ·(ε·H·n)', 'q', slack),
      free,
      have('κ·ρ > 0'),
    );
    const gained = have('κ·Σ_v opens(v) ≥ κ·ρ·Σ_v free(v)', given[given.length - 1]);
    const within = expecting(
      'Pr_0[Σ_v receptions(v) < κ·ρ/6·Σ_v free(v)] ≤ Pr_0[3Σ_v receptions(v) < 0.6κ·Σ_v opens(v) − slack(x)·n]',
      lost,
      gained,
    );
    const six = have(
      'exp(6ln(n)) ≥ 23n',
      have('exp(5ln(n)) ≥ 23', have('5ln(n) ≥ 3.4 ∧ exp(3.4) ≥ 23')),
      law('expOfSum', ['5ln(n)', 'ln(n)']),
      law('expOfLog', ['n']),
    );
    const chance = have(
      '23exp(−x)·n ≤ n^(−c)',
      six,
      law('powerByExp', ['n', '−c']),
      have('exp(−x)·exp(6ln(n)) = exp(−c·ln(n))', 'x', law('expOfSum', ['−x', '6ln(n)'])),
    );
    conclude(within, use(networkProgress, { x: 'x' }), chance);
  },
};

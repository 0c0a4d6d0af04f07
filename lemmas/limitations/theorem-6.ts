import { type Claim, type Lemma, proof } from '../../properties/language.ts';
import { fewReceptions, PER_JAM, RECEPTIONS, SURROUNDED } from '../arguments/jammed-neighbours.ts';
import { EXAMPLE, PAPERS_GAMMA, smallBesideWindow, VANISHING } from '../arguments/long-windows.ts';
import { division, freeRounds, isBounded, LEGAL_GAP, legalGap, PERIOD_OF_T } from '../arguments/periodic.ts';
import { BOUNDED } from '../arguments/terms.ts';
import * as evidence from './theorem-6.evidence.ts';

const fallsWithEpsilon: Lemma = {
  where: {
    ...PERIOD_OF_T,
    ...RECEPTIONS,
    share: ['2n·ε + 2.5n·k·log(n)²/T^(1/8)', 'a share that tends to 2n·ε as T grows'],
  },
  given: ['∀v ∀t: jammed(v, t) ⇔ v ≠ w ∧ phase(t) ≥ F', 'w < n', '0 < ε < 1', LEGAL_GAP, 'H = m·T', ...PAPERS_GAMMA],
  shows: [BOUNDED, 'Σ_v free(v) ≥ H', 'E_0[Σ_v heard(v)] ≤ share·Σ_v free(v)'],
  proof({ given: [schedule], say, define, known, have, use, law, summing, expecting, conclude }) {
    define({ ...PER_JAM, ...VANISHING, S: ['{u | u ≠ w}', 'the other nodes'], ...SURROUNDED });
    const groups = { S: 'S', P: 'T', j: 'F', k: 'T', 'j′': '0', 'k′': '0' };
    const gap = known(use(legalGap));
    const reasons = ['S', schedule, use(division, { P: 'T' })];
    const small = use(smallBesideWindow);

    say('Node w is always free, and the others are for F rounds of a period, which keeps the jammer bounded.');
    const bounded = use(isBounded, { ...groups, i: '1', ℓ: 'T − F' }, ...reasons);
    const free = have('v < n ⇒ free(v) = (v = w ? H : m·F)', 'S', use(freeRounds, groups, ...reasons));
    const often = have('Σ_v free(v) ≥ H', law('termOfSum', ['v ↦ free(v)', 'w', 'n'], free), free.at({ v: 'w' }));

    say('The others receive only in their free rounds. So does w, but for what they send while they are jammed.');
    const unjammed = summing('t < H', 'heard(v) ≤ free(v)', 'received');
    const others = expecting('v < n ∧ v ≠ w ⇒ E_0[heard(v)] ≤ m·F', unjammed, free);
    const victim = have(
      'E_0[heard(w)] ≤ m·(F + degree(w)·B)',
      'open S',
      use(fewReceptions, { ...groups, v: 'w' }, ...reasons),
      have('surrounded(w)', 'surrounded N S'),
    );
    const apart = summing('v', 'Σ_v E_0[heard(v)] ≤ m·F·n + Σ_v [v = w]·(m·degree(w)·B)', others, victim);
    const degree = have('m·degree(w)·B ≤ m·n·B', summing('u', 'degree(w) ≤ n'), have('m·B ≥ 0', small));
    const all = have(
      'E_0[Σ_v heard(v)] ≤ m·n·(F + B)',
      apart,
      degree,
      law('oneTerm', ['v ↦ m·degree(w)·B', 'w', 'n']),
      law('meanOfSum', ['v ↦ heard(v)', '0', 'n', '0', 'everyone']),
    );

    say('F is about 2ε·T, and B is a vanishing share of T.');
    const share = have('share = n·(2ε + 2.5η)', 'share η');
    const period = have('0 ≤ n·(F + B) ≤ share·T', share, have('0 ≤ F + B ≤ (2ε + 2.5η)·T', gap, small));
    const run = have('E_0[Σ_v heard(v)] ≤ share·H', all, period);
    const scaled = have('E_0[Σ_v heard(v)] ≤ share·Σ_v free(v)', run, often, have('share ≥ 0', period));
    conclude(bounded, often, scaled);
  },
};

export const lowDensity: Claim = {
  id: 'theorem-6',
  aliases: ['theorem-2b', 'theorem-2'],
  role: 'theorem',
  place: 'Theorem 6 (which is Theorem 2(b))',
  statement:
    'With o(1/ε) nodes, 2-uniform jamming lets throughput fall with ε. On any network of n nodes, a (T, ' +
    '1−ε)-bounded jammer keeps expected throughput under 2nε + 2.5·n·k·log²n/T^(1/8). So no constant that is ' +
    'independent of ε bounds it from below in such networks.',
  aside: "The paper's attack works.",
  reading:
    'One node is never jammed, while the others are jammed in all but the first ⌈2εT/(1+ε)⌉ rounds of every T. As in ' +
    "the paper's attack, the whole network is small. The premises on p̂, γ, k and the length of the run are those of " +
    'theorem-5. The runs, on three or four nodes, test that throughput is at most ε.',
  expected: 'verified',
  restsOn: ['theorem-5.schedule'],
  tests: 'runs',
  descriptive: true,
  checks: [proof(fallsWithEpsilon, { example: { ...EXAMPLE, w: '0' } }), ...evidence.lowDensity],
};

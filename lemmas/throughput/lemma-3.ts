import { type Claim, type Definitions, type Lemma, proof } from '../../properties/language.ts';
import * as evidence from './lemma-3.evidence.ts';

const MESSAGES: Definitions = {
  'messages(h)': ['Σ_(s ≤ t < h) [received(v, t)]', 'the messages that v receives from round s until round h'],
};

/** The counter c_v, as the model keeps it. */
const COUNTS = 'c(v, t + 1) = (c(v, t) ≥ min(T(v, t), T(v, t + 1)) ? 1 : c(v, t) + 1)';

const risesAreFew: Lemma = {
  where: { ...MESSAGES, 'rises(h)': ['Σ_(s ≤ t < h) [T(v, t + 1) > T(v, t)]', 'the rises of T_v in those rounds'] },
  given: ['0 < γ', '0 < p̂ < 1'],
  shows: ['rises(s + f) ≤ messages(s + f) + √(2f)'],
  proof({ say, define, known, fromCode, have, induction, conclude }) {
    define({ 'e(h)': ['rises(h) − messages(h)', 'the excess of rises over messages'] });
    known(fromCode('T(v, t) ≥ 1 ∧ c(v, t) ≥ 1'));
    const falls = fromCode('T(v, t + 1) ≥ T(v, t) − [received(v, t)]');
    const waits = fromCode('T(v, t + 1) > T(v, t) ⇒ c(v, t) ≥ T(v, t)');
    const counts = fromCode(COUNTS);

    say('Each message undoes at most one rise, so T_v stays above the excess.');
    const tall = induction('s ≤ h', 'T(v, h) > e(h)', 'e', falls);

    say('So the excess grows only by one, and only after a window that is longer than the excess.');
    const grows = have(
      's ≤ h ⇒ e(h + 1) = e(h) + 1 ∧ c(v, h) > e(h) ∧ c(v, h + 1) = 1 ∨ (e(h + 1) = e(h) ∨ e(h + 1) = e(h) − 1) ∧ c(v, h + 1) ≤ c(v, h) + 1',
      'e',
      tall,
      waits,
      counts,
    );

    say('Those windows add up to 1 + 2 + … + e rounds, and the counter has run on since the last.');
    const slow = induction(
      's ≤ h',
      'e(h) ≥ 1 ⇒ 2(h − s) ≥ e(h)·(e(h) + 1) + 2(c(v, h) − 1)',
      grows,
      have('e(s) = 0', 'e'),
    );
    conclude('e', have('e(s + f) ≤ √(2f)', slow.at({ h: 's + f' })));
  },
};

export const thresholdRises: Claim = {
  id: 'lemma-3',
  aliases: ['lemma-2.5'],
  role: 'step',
  place: 'Lemma 3 (Claim 2.5 of the single-hop paper)',
  statement:
    'With r messages received, T_u rises at most r + √(2|I|) times. This holds in every interval of |I| rounds.',
  reading:
    'T_u is the number of rounds that node u waits for an idle round or a message before it backs off. Each such ' +
    'timeout raises T_u by one, and each message lowers it by one. Rises that no message undoes therefore take ' +
    'ever longer, from any state that a run can reach, and whatever the cap on T_u.',
  expected: 'verified',
  holdsWithout: {
    'T down': 'T_u then rises at most √(2|I|) times.',
  },
  tests: 'rules',
  checks: [proof(risesAreFew, { otherwise: evidence.risesOnWalk }), ...evidence.thresholdRises],
};

export const penaltyCount: Claim = {
  id: 'theorem-3.penalty-count',
  role: 'step',
  place: 'Proof of Theorem 3, Case 2',
  statement: 'Timeouts cut p_u at most r + √(2|I|) times.',
  reading:
    'Node u receives r messages in an interval of |I| rounds, and a timeout is a round in which its counter passes ' +
    'T_u. The paper takes this from Lemma 3, which counts rises of T_u. But at the cap, the sending probability p_u ' +
    'is cut and T_u does not rise.',
  expected: 'refuted',
  restsOn: ['lemma-3'],
  repair: 'theorem-3.penalty-count.repaired',
  tests: 'rules',
  checks: evidence.penaltyCount,
};

export const cutsAreFew: Lemma = {
  title: 'Cuts are few',
  says: 'In any f rounds, timeouts cut p at most √(2f) + f/cap times more often than the node receives a message.',
  where: {
    ...MESSAGES,
    'cut(t)': ['¬received(v, t) ∧ p(v, t + 1) < p(v, t)', 'a timeout cuts the p of node v in round t'],
    'cuts(h)': ['Σ_(s ≤ t < h) [cut(t)]', 'such cuts from round s until round h'],
  },
  given: ['0 < γ', '0 < p̂ < 1'],
  shows: ['cuts(s + f) ≤ messages(s + f) + √(2f) + f/cap'],
  proof({ say, define, known, fromCode, have, induction, conclude }) {
    define({
      'capped(h)': ['Σ_(s ≤ t < h) [cut(t) ∧ T(v, t) = cap ∧ cuts(t) ≥ 1]', 'the cuts at the cap, but for a first cut'],
      'e(h)': ['cuts(h) − capped(h) − messages(h)', 'the excess of the other cuts over messages'],
    });
    known(fromCode('1 ≤ T(v, t) ≤ cap ∧ c(v, t) ≥ 1'));
    const falls = fromCode('T(v, t + 1) ≥ T(v, t) − [received(v, t)]');
    const waits = fromCode('cut(t) ⇒ c(v, t) ≥ T(v, t) ∧ T(v, t + 1) ≥ min(T(v, t) + 1, cap)').at({ t: 'h' });
    const counts = fromCode(COUNTS).at({ t: 'h' });
    const none = induction('s ≤ h', 'cuts(h) ≥ 0 ∧ (cuts(h) = 0 ⇒ capped(h) = 0 ∧ e(h) ≤ 0)', 'e');

    say('A cut under the cap raises T_v, so the argument of Lemma 3 bounds the excess.');
    const tall = induction('s ≤ h', 'T(v, h) > e(h) ∨ cap = 1 ∧ e(h) ≤ 1', 'e', none, falls, waits);
    const grows = have(
      's ≤ h ⇒ e(h + 1) = e(h) + 1 ∧ c(v, h) > e(h) ∧ c(v, h + 1) = 1 ∨ (e(h + 1) = e(h) ∨ e(h + 1) = e(h) − 1) ∧ c(v, h + 1) ≤ c(v, h) + 1',
      'e',
      none,
      tall,
      waits,
      counts,
    );
    const slow = induction(
      's ≤ h',
      'e(h) ≥ 1 ⇒ 2(h − s) ≥ e(h)·(e(h) + 1) + 2(c(v, h) − 1)',
      grows,
      have('e(s) = 0', 'e'),
    );
    const excess = have('e(s + f) ≤ √(2f)', slow.at({ h: 's + f' }));

    say('A cut at the cap ends a window of cap rounds. Unless it is the first cut, all of those lie in the interval.');
    const spaced = induction('s ≤ h', 'cuts(h) ≥ 1 ⇒ cap·capped(h) + c(v, h) − 1 ≤ h − s', none, waits, counts);
    const rare = have(
      'cap ≥ 1 ∧ cap·capped(s + f) ≤ f',
      spaced.at({ h: 's + f' }),
      none.at({ h: 's + f' }),
      fromCode('cap ≥ 1'),
    );
    conclude('e', excess, have('capped(s + f) ≤ f/cap', rare));
  },
};

export const penaltyCountRepaired: Claim = {
  id: 'theorem-3.penalty-count.repaired',
  role: 'repair',
  place: 'Proof of Theorem 3, Case 2',
  statement: 'Timeouts cut p_u at most r + √(2|I|) + |I|/cap times.',
  reading:
    'Node u receives r messages in an interval of |I| rounds. The new term counts the timeouts while T_u is at its ' +
    "cap. The paper's proof can afford that term only when the cap is well above 1/ε.",
  expected: 'verified',
  restsOn: ['lemma-3'],
  tests: 'rules',
  checks: [proof(cutsAreFew, { otherwise: evidence.cutsOnWalk }), ...evidence.penaltyCountRepaired],
};

// Two ways in which the proofs use Ville's inequality. Each adds its steps to the proof that calls it.
import type { Step, Steps } from '../../properties/language.ts';

interface Tail {
  /** The supermartingale is M(i), for i from `from` up to `to`. */
  readonly from: string;
  readonly to: string;
  /** The round of step i, if that is not i. */
  readonly round?: string;
  /** M starts under exp(start), and the event makes it end over exp(start + rise). */
  readonly start: string;
  readonly rise: string;
  readonly event: string;
}

/** The event has a chance of at most exp(−rise). The reasons show that M is a supermartingale, and how it starts and ends. */
export function unlikely(
  { have, law, expecting }: Steps,
  { from, to, round = 'i', start, rise, event }: Tail,
  { drift, starts, ends }: Record<'starts' | 'ends', Step> & { readonly drift: readonly Step[] },
): Step {
  const first = round.replace(/\bi\b/, from);
  const level = `exp(${start} + (${rise}))`;
  const ever = `Pr_(${first})[∃(${from} ≤ i < ${to} + 1): M(i) ≥ ${level}]`;
  const chance = `Pr_(${first})[${event}]`;
  const ville = law('ville', ['i ↦ M(i)', from, `${to} + 1`, level, `i ↦ ${round}`], ...drift);
  const within = expecting(`${chance} ≤ ${ever}`, ends, { witness: to });
  const ratio = have(
    `${level}·exp(−(${rise})) = exp(${start})`,
    law('expOfSum', [`${start} + (${rise})`, `−(${rise})`]),
  );
  return have(`${chance} ≤ exp(−(${rise}))`, ville, within, starts, ratio);
}

/**
 * V(t) shrinks by δ in expectation in each round but a `low` one. So after k rounds from s without such a round, it is
 * unlikely to be above exp(least). The reasons show that drift, that V is never negative, and that it starts under exp(start).
 */
export function decays(
  steps: Steps,
  { start, least }: Record<'start' | 'least', string>,
  { drift, positive, starts }: Record<'drift' | 'positive' | 'starts', Step>,
): Step {
  const { define, have, law, summing, expecting } = steps;
  define({
    'lows(t)': 'Σ_(s ≤ i < t) [low(i)]',
    'gain(t)': 'exp((t − s)/(13τ))',
    'M(t)': '[lows(t) = 0]·gain(t)·V(t)',
  });
  const small = have(
    'δ·exp(1/(13τ)) ≤ 1',
    have('δ ≤ exp(−(1/(13τ)))', 'δ'),
    law('expOfSum', ['1/(13τ)', '−(1/(13τ))']),
  );
  const gains = have(
    '0 < δ·gain(t + 1) ≤ gain(t) ∧ gain(t + 1) > 0',
    'gain',
    small,
    law('expOfSum', ['(t − s)/(13τ)', '1/(13τ)']),
  );
  const next = expecting('E_t[M(t + 1)] = [lows(t + 1) = 0]·gain(t + 1)·E_t[V(t + 1)]', 'M');
  const falls = have(
    's ≤ t < s + k ⇒ E_t[M(t + 1)] ≤ M(t)',
    'M H k',
    next,
    drift,
    positive,
    gains,
    summing('s ≤ i < t', 'lows(t) ≥ 0'),
    have('s ≤ t ⇒ lows(t + 1) = lows(t) + [low(t)]'),
  );
  const rise = `k/(13τ) + ${least} − ${start}`;
  const event = `lows(s + k) = 0 ∧ V(s + k) ≥ exp(${least})`;
  const ends = have(
    `${event} ⇒ M(s + k) ≥ exp(${start} + (${rise}))`,
    'M gain',
    law('expOfSum', ['(s + k − s)/(13τ)', least]),
  );
  return unlikely(
    steps,
    { from: 's', to: 's + k', start, rise, event },
    {
      drift: [falls, have('M(t) ≥ 0', 'M gain', positive)],
      starts: have(`M(s) ≤ exp(${start})`, 'M gain', starts, positive.at({ t: 's' })),
      ends,
    },
  );
}

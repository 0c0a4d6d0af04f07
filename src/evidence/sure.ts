// Claims about every case. One case refutes them, so that case is saved: a generated one once it is shrunk, the
// worst of all within some bounds, or a certificate.
import type fc from 'fast-check';
import type { Trace } from '../engines/trace.ts';
import { count, formatNumber } from '../text/words.ts';
import { type CaseFormat, type Predicate, refute, replaying, TRACES, values } from './case-format.ts';
import { type Check, EFFORT_SCALE, type Trial } from './check.ts';
import { falsify, isVacuous } from './falsify.ts';
import { closest, describe, type Inequality, misses } from './inequality.ts';
import { describeRanges, type Ranges, widen } from './ranges.ts';
import type { Scope } from './verdict.ts';

export interface Options {
  readonly name?: string;
  /** Cases at quick effort. */
  readonly count?: number;
  readonly scope?: Scope;
}

/** Holds for every plain value that `cases` generates. A saved value must be one that it could have generated. */
export function forAll<Case>(
  cases: fc.Arbitrary<Case>,
  predicate: Predicate<Case>,
  options: Options & Partial<Pick<CaseFormat<Case>, 'narrate' | 'save'>> = {},
): Check {
  const caseFormat = values<Case>((value) => cases.canShrinkWithoutContext(value));
  const { narrate = caseFormat.narrate, save = caseFormat.save } = options;
  return generated({ ...caseFormat, narrate, save }, cases, predicate, options);
}

/** Holds on every execution. */
export function everyTrace(traces: fc.Arbitrary<Trace>, predicate: Predicate<Trace>, options: Options = {}): Check {
  return generated(TRACES, traces, predicate, options);
}

/** Enough to take a trace of hundreds of rounds to its minimum, one round at a time. */
const SHRINKS = 5000;

interface Sample {
  drawn: number;
  met: number;
  margin?: Inequality;
  ranges: Ranges;
}

export function generated<Case>(
  caseFormat: CaseFormat<Case>,
  cases: fc.Arbitrary<Case>,
  predicate: Predicate<Case>,
  options: Options,
): Check<Sample> {
  const { name = 'generated', count: quickCount = 100, scope = 'paper' } = options;
  return {
    ...replaying(name, caseFormat, predicate),
    trials: () => 1,
    trial({ key, effort, share = 1, subject, tighten, keep }) {
      const data: Sample = { drawn: 0, met: 0, ranges: {} };
      let missed: Inequality | undefined;
      const found = falsify(key, {
        cases,
        count: Math.ceil(share * quickCount * EFFORT_SCALE[effort]),
        shrinks: SHRINKS,
        fails(value, shrinking) {
          const inequalities = predicate(value, subject.rules);
          if (!shrinking) data.drawn++;
          if (!inequalities) return false;
          if (!shrinking) data.met++;
          if (!shrinking) widen(data.ranges, caseFormat.sizes?.(value) ?? {});
          // Shrinking stays on the inequality that failed first.
          const worst = closest(inequalities.filter(({ quantity }) => !missed || quantity === missed.quantity));
          data.margin = closest([data.margin, worst]);
          if (!worst || !misses(worst, tighten)) return false;
          if (!shrinking) keep(caseFormat.save(value, subject));
          missed = worst;
          return true;
        },
      });
      if (!found || !missed) return { data };
      const how = `found in ${count(data.drawn, 'case')}, then shrunk`;
      return { data, refutation: refute(caseFormat, found.smallest, subject, scope, missed, how) };
    },
    conclude(samples) {
      const [{ met, drawn, margin }] = samples;
      const evidence = `${formatNumber(met)} of ${count(drawn, 'case')} met the premise${describeRanges(samples)}`;
      if (isVacuous(met, drawn) || !margin) return { verdict: 'vacuous', evidence };
      return { verdict: 'supported', evidence: `${evidence}, and all held`, margin: describe(margin) };
    },
  };
}

/** What a search of every case within some bounds found: the worst case, and those bounds in words. */
export interface Exhausted<Case> {
  readonly worst: Case;
  readonly bounds: string;
}

/** Holds on every trace within bounds, because it holds on the worst, which `exhaust` finds. */
export function worstTrace(exhaust: (trial: Trial) => Exhausted<Trace>, predicate: Predicate<Trace>): Check {
  return settled('exhaustive', TRACES, exhaust, predicate);
}

/** Is settled by one value, checked exactly. A value that does not meet the premise certifies nothing. */
export function certificate<Case>(
  { worst, bounds }: Exhausted<Case>,
  accepts: (value: unknown) => boolean,
  predicate: Predicate<Case>,
): Check {
  const caseFormat = values<Case>(accepts);
  return settled('certificate', caseFormat, () => ({ worst, bounds }), predicate);
}

function settled<Case>(
  name: string,
  caseFormat: CaseFormat<Case>,
  exhaust: (trial: Trial) => Exhausted<Case>,
  predicate: Predicate<Case>,
): Check<{ bounds: string; margin?: Inequality }> {
  return {
    ...replaying(name, caseFormat, predicate),
    trials: () => 1,
    trial(trial) {
      const { subject, tighten } = trial;
      const { worst, bounds } = exhaust(trial);
      const margin = closest(predicate(worst, subject.rules) ?? []);
      const refuted = margin && misses(margin, tighten);
      return {
        data: { bounds, margin },
        refutation: refuted ? refute(caseFormat, worst, subject, 'paper', margin, bounds) : undefined,
      };
    },
    conclude: ([{ bounds, margin }]) =>
      margin
        ? { verdict: 'verified', grade: 'exhaustive', evidence: bounds, margin: describe(margin) }
        : { verdict: 'inconclusive', evidence: `rejected: ${bounds}` },
  };
}

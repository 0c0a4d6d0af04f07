// Claims about every case. One case refutes them, so the case itself is shrunk and saved.
import type fc from 'fast-check';
import type { Trace } from '../engines/trace.ts';
import { sum } from '../model/measures.ts';
import { count, formatNumber } from '../text/words.ts';
import { type Check, EFFORT_SCALE } from './check.ts';
import { falsify, isVacuous } from './falsify.ts';
import { closest, describe, type Inequality, misses } from './inequality.ts';
import { type Medium, type Predicate, refute, replaying, TRACES, values } from './medium.ts';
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
  options: Options & Partial<Pick<Medium<Case>, 'narrate'>> = {},
): Check {
  const medium = values<Case>((value) => cases.canShrinkWithoutContext(value));
  return generated({ ...medium, narrate: options.narrate ?? medium.narrate }, cases, predicate, options);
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
}

function generated<Case>(
  medium: Medium<Case>,
  cases: fc.Arbitrary<Case>,
  predicate: Predicate<Case>,
  options: Options,
): Check<Sample> {
  const { name = 'generated', count: quickCount = 100, scope = 'paper' } = options;
  return {
    ...replaying(name, medium, predicate),
    trials: () => 1,
    trial({ key, effort, subject, tighten, keep }) {
      const data: Sample = { drawn: 0, met: 0 };
      let missed: Inequality | undefined;
      const found = falsify(key, {
        cases,
        count: quickCount * EFFORT_SCALE[effort],
        shrinks: SHRINKS,
        fails(value, shrinking) {
          const inequalities = predicate(value, subject.rules);
          if (!shrinking) data.drawn++;
          if (!inequalities) return false;
          if (!shrinking) data.met++;
          // Shrinking stays on the inequality that failed first.
          const worst = closest(inequalities.filter(({ quantity }) => !missed || quantity === missed.quantity));
          data.margin = closest([data.margin, worst]);
          if (!worst || !misses(worst, tighten)) return false;
          if (!shrinking) keep(medium.save(value, subject));
          missed = worst;
          return true;
        },
      });
      if (!found || !missed) return { data };
      const how = `found in ${count(data.drawn, 'case')}, then shrunk`;
      return { data, refutation: refute(medium, found.smallest, subject, scope, missed, how) };
    },
    conclude(samples) {
      const [met, drawn] = [sum(samples, (sample) => sample.met), sum(samples, (sample) => sample.drawn)];
      const margin = closest(samples.map((sample) => sample.margin));
      const evidence = `${formatNumber(met)} of ${count(drawn, 'case')} met the premise`;
      if (isVacuous(met, drawn) || !margin) return { verdict: 'vacuous', evidence };
      return { verdict: 'supported', evidence: `${evidence}, and all held`, margin: describe(margin) };
    },
  };
}

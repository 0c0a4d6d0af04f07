// Claims that one case settles: the worst of all within some bounds, or a certificate.
import type { Trace } from '../engines/trace.ts';
import type { ProtocolFactory } from '../model/protocol.ts';
import type { Check, Effort, Finding } from './check.ts';
import { closest, describe, type Inequality, misses } from './inequality.ts';
import { type Medium, type Predicate, refute, replaying, TRACES, values } from './medium.ts';

/** What a search of every case within some bounds found: the worst case, and those bounds in words. */
export interface Exhausted<Case> {
  readonly worst: Case;
  readonly bounds: string;
}

/** Holds on every trace within bounds, because it holds on the worst, which `exhaust` finds. */
export function worstTrace(
  exhaust: (rules: ProtocolFactory, effort: Effort) => Exhausted<Trace>,
  predicate: Predicate<Trace>,
): Check {
  return settled('exhaustive', { grade: 'exhaustive' }, TRACES, exhaust, predicate);
}

/** Is settled by one value, checked exactly. A value that does not meet the premise certifies nothing. */
export function certificate<Case>(
  { worst, bounds, assumes }: Exhausted<Case> & Pick<Finding, 'assumes'>,
  accepts: (value: unknown) => boolean,
  predicate: Predicate<Case>,
): Check {
  return settled(
    'certificate',
    { grade: 'proved', assumes },
    values<Case>(accepts),
    () => ({ worst, bounds }),
    predicate,
  );
}

function settled<Case>(
  name: string,
  standing: Pick<Finding, 'grade' | 'assumes'>,
  medium: Medium<Case>,
  exhaust: (rules: ProtocolFactory, effort: Effort) => Exhausted<Case>,
  predicate: Predicate<Case>,
): Check<{ bounds: string; margin?: Inequality }> {
  return {
    ...replaying(name, medium, predicate),
    trials: () => 1,
    trial({ subject, effort, tighten }) {
      const { worst, bounds } = exhaust(subject.rules, effort);
      const margin = closest(predicate(worst, subject.rules) ?? []);
      const refuted = margin && misses(margin, tighten);
      return {
        data: { bounds, margin },
        refutation: refuted ? refute(medium, worst, subject, 'paper', margin, bounds) : undefined,
      };
    },
    conclude: ([{ bounds, margin }]) =>
      margin
        ? { verdict: 'verified', ...standing, evidence: bounds, margin: describe(margin) }
        : { verdict: 'inconclusive', evidence: `rejected: ${bounds}` },
  };
}

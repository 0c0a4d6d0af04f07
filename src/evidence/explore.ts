import type fc from 'fast-check';
import type { Scenario } from '../engines/scenario.ts';
import { labelOf } from '../protocols/index.ts';
import { EFFORT_SCALE, type Effort, type Trial } from './check.ts';
import { falsify } from './falsify.ts';
import { closest, type Inequality, misses, room } from './inequality.ts';
import { type Measure, measureRuns, runsToConfirm, seedsFor } from './runs.ts';
import type { Scope } from './verdict.ts';

export interface Likely {
  readonly name?: string;
  readonly scenarios: fc.Arbitrary<Scenario> | ((effort: Effort) => fc.Arbitrary<Scenario>);
  /** Checked of every scenario: generated, shrunk or read from a file. */
  premise(scenario: Scenario): boolean;
  readonly measure: Measure;
  /** The chance of a miss that the claim allows in a scenario. */
  allowed(scenario: Scenario): number;
  /**
   * Independent trials, which effort multiplies; the scenarios in each; and the runs of a scenario, two by default. The three
   * must multiply to 28 or more, for the bound on a miss to reach 0.1 at standard effort and 0.02 at deep. A dear check may
   * give fewer trials for `quick`, and one that often misses more for `deep`. A hunt is one trial that stops at its catch.
   */
  readonly sample:
    | {
        readonly trials: number;
        readonly each: number;
        readonly runs?: number;
        readonly quick?: number;
        readonly deep?: number;
      }
    | { readonly hunt: number };
  /** Replaces a scenario by a more hostile one before it is tried. */
  sharpen?(scenario: Scenario, trial: Trial): Scenario;
  /** The share by which both runs must miss while shrinking. Without one it ends on the boundary, too close to call. */
  readonly clearly?: number;
  readonly shrinks?: number;
  readonly scope?: Scope;
}

export const runsOfEach = ({ sample }: Likely): number => ('runs' in sample && sample.runs) || 2;

export interface Sample {
  drawn: number;
  runs: number;
  met: number;
  missed: number;
  /** The misses that the claim allows these runs, in expectation. */
  allowed: number;
  margin?: Inequality;
  /** Why this trial could not clear a suspect. */
  doubt?: string;
}

interface Explored {
  readonly data: Sample;
  /** Whether a scenario failed clearly, which ends the sample. */
  readonly caught: boolean;
  /** The catch, shrunk and as it was drawn; without one, the scenario of the worst miss. */
  readonly suspects: readonly Scenario[];
}

/** Samples scenarios, and shrinks the first that fails clearly. */
export function explore(plan: Likely, trial: Trial, alpha: number): Explored {
  const { key, subject, tighten, effort } = trial;
  const data: Sample = { drawn: 0, runs: 0, met: 0, missed: 0, allowed: 0 };
  let suspects: Scenario[] = [];
  let failed: string | undefined;
  const each = runsOfEach(plan);

  const play = (scenario: Scenario, seeds: readonly number[]): Inequality[] =>
    measureRuns(plan.measure, scenario, seeds, subject.rules).map(({ worst }) => worst);
  const seeds = (): number[] => seedsFor([...key, 'sample', data.drawn], each);
  const isClearMiss = (worst: Inequality): boolean =>
    misses(worst, tighten) && room(worst) <= tighten - (plan.clearly ?? 0.15);
  const named = (scenario: Scenario): Scenario => ({
    ...scenario,
    protocol: { ...scenario.protocol, ...labelOf(subject) },
  });

  function sample(drawn: Scenario): boolean {
    data.drawn++;
    const scenario = plan.sharpen?.(drawn, trial) ?? drawn;
    if (!plan.premise(scenario)) return false;
    const runs = play(scenario, seeds());
    const missed = runs.filter((worst) => misses(worst, tighten));
    data.runs += each;
    data.met += runs.length;
    data.missed += missed.length;
    data.allowed += runs.length * plan.allowed(scenario);
    data.margin = closest([data.margin, ...runs]);
    if (missed.some((worst) => worst === data.margin)) suspects = [scenario];
    if (runs.filter(isClearMiss).length < each) return false;
    [failed, suspects] = [runs[0].quantity, [scenario]];
    const fresh = seedsFor([...key, 'unshrunk'], runsToConfirm(plan.allowed(scenario), alpha));
    trial.keep({ format: 'jadecheck-runs', scenario, seeds: fresh, alpha });
    return true;
  }

  function shrinkTo(scenario: Scenario): boolean {
    const sameMiss = (seed: number): boolean =>
      play(scenario, [seed]).some((worst) => worst.quantity === failed && isClearMiss(worst));
    if (!plan.premise(scenario) || !seeds().every(sameMiss)) return false;
    suspects = [scenario, ...suspects.slice(-1)];
    return true;
  }

  falsify(key, {
    cases: (typeof plan.scenarios === 'function' ? plan.scenarios(effort) : plan.scenarios).map(named),
    count: 'hunt' in plan.sample ? plan.sample.hunt * EFFORT_SCALE[effort] : plan.sample.each,
    shrinks: plan.sharpen ? 0 : (plan.shrinks ?? 60),
    unbiased: true,
    fails: (scenario, shrinking) => (shrinking ? shrinkTo(scenario) : sample(scenario)),
  });
  return { data, suspects, caught: failed !== undefined };
}

// Claims that hold with some probability. An unlucky run says nothing against them, so what is shrunk is the
// scenario, on fixed seeds, and only fresh seeds can then refute the claim.
import type fc from 'fast-check';
import { boundOf } from '../adversaries/index.ts';
import { fastEngine, replayEngine } from '../engines/fast/index.ts';
import { narrateScenario } from '../engines/narrate.ts';
import { nodeCount, type Scenario } from '../engines/scenario.ts';
import type { Engine } from '../engines/simulation.ts';
import { sum } from '../model/measures.ts';
import type { ProtocolFactory } from '../model/protocol.ts';
import { labelOf } from '../protocols/index.ts';
import { count, formatNumber } from '../text/words.ts';
import { type Check, EFFORT_SCALE, type Effort, type Finding, type Outcome, type Trial } from './check.ts';
import { falsify, isVacuous } from './falsify.ts';
import { closest, describe, type Inequality, misses, room } from './inequality.ts';
import { describeRanges, type Ranges, widen } from './ranges.ts';
import { formatConfidence, type Measure, measureRuns, seedsFor } from './runs.ts';
import { lowerBound, runsToExceed, upperBound } from './statistics.ts';
import type { Witness } from './witness.ts';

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
   * give fewer trials for `quick`, and one that often misses more for `deep`. A search is one trial, up to its first failure.
   */
  readonly sample:
    | {
        readonly trials: number;
        readonly each: number;
        readonly runs?: number;
        readonly quick?: number;
        readonly deep?: number;
      }
    | { readonly search: number };
  /** Replaces a scenario by a more hostile one before it is tried. */
  sharpen?(scenario: Scenario, trial: Trial): Scenario;
  /** The share by which both runs must miss while shrinking. Without one it ends on the boundary, too close to call. */
  readonly clearly?: number;
  readonly shrinks?: number;
}

const runsOfEach = ({ sample }: Likely): number => ('runs' in sample && sample.runs) || 2;

interface Sample {
  drawn: number;
  runs: number;
  met: number;
  missed: number;
  /** The misses that the claim allows these runs, in expectation. */
  allowed: number;
  margin?: Inequality;
  ranges: Ranges;
  /** Why this trial could neither confirm a miss nor rule it out. */
  undecided?: string;
}

/** Node-rounds that the reference model replays in a minute or so. Past that, the fast engine plays the same runs. */
const MOST_FOR_THE_MODEL = 4e8;

export function likely(plan: Likely): Check<Sample> {
  const { sample } = plan;
  const trials = (effort: Effort): number =>
    'search' in sample ? 1 : (effort !== 'standard' && sample[effort]) || sample.trials * EFFORT_SCALE[effort];
  return {
    name: plan.name ?? 'runs',
    format: 'jadecheck-runs',
    trials,
    // Half the check's α is for the bound in its conclusion. A trial tries to confirm two scenarios at most.
    trial: (trial) => runTrial(plan, trial, trial.alpha / 2 / (2 * trials(trial.effort))),
    conclude: (samples, alpha) => conclude(samples, alpha / 2, runsOfEach(plan)),
    replay(witness, { rules }) {
      const runs = witness as Runs;
      const { topology, rounds } = runs.scenario;
      const lines = narrateScenario(runs.scenario);
      if (!plan.premise(runs.scenario))
        return { violated: false, evidence: 'the scenario does not meet the premise', lines };
      const { confirmed, evidence, first } = confirm(
        runs,
        { ...plan, allowed: plan.allowed(runs.scenario) },
        rules,
        nodeCount(topology) * rounds * runs.seeds.length > MOST_FOR_THE_MODEL ? fastEngine : replayEngine,
      );
      return { violated: confirmed, evidence, lines, missed: first?.worst, seed: first?.seed };
    },
  };
}

function runTrial(plan: Likely, trial: Trial, alpha: number): Outcome<Sample> {
  const { key, subject, tighten } = trial;
  const { data, candidates, stoppedEarly } = explore(plan, trial, alpha);
  for (const [index, candidate] of candidates.entries()) {
    const allowed = plan.allowed(candidate);
    const seeds = seedsFor([...key, 'confirm', index], runsToConfirm(allowed, alpha));
    const fresh = confirm({ scenario: candidate, seeds, alpha }, { ...plan, allowed, tighten }, subject.rules);
    if (fresh.confirmed && fresh.first) {
      const scenario = { ...candidate, seed: fresh.first.seed };
      const witness = { format: 'jadecheck-runs', scenario, seeds, alpha } as const;
      const evidence = `${fresh.evidence}; the seeds were fresh`;
      const lines = narrateScenario(scenario);
      // Runs can only miss a constant of ours.
      return { data, refutation: { scope: 'reading', witness, evidence, lines, missed: fresh.first.worst } };
    }
    // A sample that stopped early supports nothing, even if its failure is not confirmed.
    if (fresh.tooMany || stoppedEarly) data.undecided = fresh.evidence;
  }
  return { data };
}

interface Explored {
  readonly data: Sample;
  /** Whether a scenario failed clearly, which ends the sample. */
  readonly stoppedEarly: boolean;
  /** The failing scenario, shrunk and as it was drawn; without one, the scenario of the worst miss. */
  readonly candidates: readonly Scenario[];
}

/** Samples scenarios, and shrinks the first that fails clearly. */
function explore(plan: Likely, trial: Trial, alpha: number): Explored {
  const { key, subject, tighten, effort, share = 1 } = trial;
  const data: Sample = { drawn: 0, runs: 0, met: 0, missed: 0, allowed: 0, ranges: {} };
  let candidates: Scenario[] = [];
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
    const { topology, protocol, adversary, rounds } = scenario;
    const { window: T, epsilon: ε } = boundOf(adversary) ?? {};
    if (runs.length > 0) widen(data.ranges, { nodes: nodeCount(topology), rounds, γ: protocol.gamma, T, ε });
    data.runs += each;
    data.met += runs.length;
    data.missed += missed.length;
    data.allowed += runs.length * plan.allowed(scenario);
    data.margin = closest([data.margin, ...runs]);
    if (missed.some((worst) => worst === data.margin)) candidates = [scenario];
    if (runs.filter(isClearMiss).length < each) return false;
    [failed, candidates] = [runs[0].quantity, [scenario]];
    const fresh = seedsFor([...key, 'unshrunk'], runsToConfirm(plan.allowed(scenario), alpha));
    trial.keep({ format: 'jadecheck-runs', scenario, seeds: fresh, alpha });
    return true;
  }

  function shrinkTo(scenario: Scenario): boolean {
    const sameMiss = (seed: number): boolean =>
      play(scenario, [seed]).some((worst) => worst.quantity === failed && isClearMiss(worst));
    if (!plan.premise(scenario) || !seeds().every(sameMiss)) return false;
    candidates = [scenario, ...candidates.slice(-1)];
    return true;
  }

  falsify(key, {
    cases: (typeof plan.scenarios === 'function' ? plan.scenarios(effort) : plan.scenarios).map(named),
    count: Math.ceil(share * ('search' in plan.sample ? plan.sample.search * EFFORT_SCALE[effort] : plan.sample.each)),
    shrinks: plan.sharpen || trial.isUnseen ? 0 : (plan.shrinks ?? 60),
    unbiased: true,
    fails: (scenario, shrinking) => (shrinking ? shrinkTo(scenario) : sample(scenario)),
  });
  return { data, candidates, stoppedEarly: failed !== undefined };
}

type Runs = Omit<Extract<Witness, { seeds: unknown }>, 'format'>;

interface Confirmation {
  /** The runs show, at that chance of error, that a miss is likelier than allowed. */
  readonly confirmed: boolean;
  /** More runs missed than allowed, whether or not that shows anything. */
  readonly tooMany: boolean;
  readonly evidence: string;
  /** The first run that missed. */
  readonly first?: { readonly seed: number; readonly worst: Inequality };
}

/** Half as many again as the fewest that could confirm a miss, so that a few lucky runs do not hide it. */
function runsToConfirm(allowed: number, alpha: number): number {
  return Math.ceil(1.5 * runsToExceed(allowed, alpha));
}

/** Plays every run. One that misses the premise counts in the claim's favour. */
function confirm(
  { scenario, seeds, alpha }: Runs,
  claim: { measure: Measure; allowed: number; tighten?: number },
  rules: ProtocolFactory,
  engine?: Engine,
): Confirmation {
  const missed = measureRuns(claim.measure, scenario, seeds, rules, engine).filter(({ worst }) =>
    misses(worst, claim.tighten),
  );
  const least = lowerBound(missed.length, seeds.length, alpha);
  const tally = `${missed.length} of ${seeds.length} runs missed`;
  const odds = `a run misses with probability ≥ ${formatNumber(least)} (${formatConfidence(alpha)})`;
  return {
    confirmed: least > claim.allowed,
    tooMany: missed.length > claim.allowed * seeds.length,
    evidence: missed[0]
      ? `${describe(missed[0].worst)}; ${tally}, so ${odds} where ${formatNumber(claim.allowed)} is allowed`
      : tally,
    first: missed[0],
  };
}

function conclude(samples: readonly Sample[], alpha: number, each: number): Finding {
  const [drawn, runs, met, missed, allowed] = (['drawn', 'runs', 'met', 'missed', 'allowed'] as const).map((field) =>
    sum(samples, (sample) => sample[field]),
  );
  const margin = closest(samples.map((sample) => sample.margin));
  const undecided = samples.find((sample) => sample.undecided)?.undecided;
  if (undecided)
    return { verdict: 'inconclusive', evidence: `a miss was neither confirmed nor ruled out: ${undecided}` };
  const premise = `${formatNumber(runs / each)} of ${count(drawn, 'scenario')} and ${formatNumber(met)} of their ${count(runs, 'run')} met the premise${describeRanges(samples)}`;
  if (!margin || isVacuous(met, drawn * each)) return { verdict: 'vacuous', evidence: premise };
  if (missed > allowed) {
    return {
      verdict: 'inconclusive',
      evidence: `${premise}; ${missed} missed, more than is allowed, but no scenario was shown to be at fault`,
    };
  }
  // The runs differ in their odds. Their count of misses then has thinner tails than the binomial (Hoeffding, 1956).
  const miss = { atMost: upperBound(missed, met, alpha), allowed: allowed / met };
  const reach = miss.atMost <= miss.allowed ? 'which is within' : 'which does not reach';
  const evidence =
    `${premise}; ${missed} missed, so on average one misses with probability ≤ ${formatNumber(miss.atMost, 2)} (${formatConfidence(alpha)}), ` +
    `${reach} the ${formatNumber(miss.allowed, 2)} that the claim allows`;
  return { verdict: 'supported', evidence, margin: describe(margin), miss };
}

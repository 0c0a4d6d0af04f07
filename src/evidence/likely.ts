// Claims that hold with some probability. An unlucky run says nothing against them, so what is shrunk is the
// scenario, on fixed seeds, and only fresh seeds can then refute the claim.
import { fastEngine, replayEngine } from '../engines/fast/index.ts';
import { narrateScenario } from '../engines/narrate.ts';
import { nodeCount } from '../engines/scenario.ts';
import { sum } from '../model/measures.ts';
import { count, formatNumber } from '../text/words.ts';
import { type Check, EFFORT_SCALE, type Effort, type Finding, type Outcome, type Trial } from './check.ts';
import { explore, type Likely, runsOfEach, type Sample } from './explore.ts';
import { isVacuous } from './falsify.ts';
import { closest, describe } from './inequality.ts';
import { formatConfidence, hear, runsToConfirm, type Suspect, seedsFor } from './runs.ts';
import { upperBound } from './statistics.ts';

/** The paper's "with high probability" and "with moderate probability", at their weakest exponent, c = 1. */
export const WITH_HIGH_PROBABILITY: Likely['allowed'] = ({ topology }) => 1 / Math.max(2, nodeCount(topology));
export const WITH_MODERATE_PROBABILITY: Likely['allowed'] = ({ topology }) =>
  1 / Math.max(2, Math.log2(nodeCount(topology)));
export const IN_MOST_RUNS: Likely['allowed'] = () => 1 / 2;

/** Node-rounds that the reference model replays in a minute or so. Past that, the fast engine plays the same runs. */
const MOST_FOR_THE_MODEL = 4e8;

export function likely(plan: Likely): Check<Sample> {
  const { sample } = plan;
  const trials = (effort: Effort): number =>
    'hunt' in sample ? 1 : (effort !== 'standard' && sample[effort]) || sample.trials * EFFORT_SCALE[effort];
  return {
    name: plan.name ?? 'runs',
    format: 'jadecheck-runs',
    trials,
    // Half the check's α is for the bound in its conclusion. A trial hears two suspects at most.
    trial: (trial) => runTrial(plan, trial, trial.alpha / 2 / (2 * trials(trial.effort))),
    conclude: (samples, alpha) => conclude(samples, alpha / 2, runsOfEach(plan)),
    replay(witness, { rules }) {
      const suspect = witness as Suspect;
      const { topology, rounds } = suspect.scenario;
      const lines = narrateScenario(suspect.scenario);
      if (!plan.premise(suspect.scenario))
        return { violated: false, evidence: 'the scenario does not meet the premise', lines };
      const { confirmed, evidence, first } = hear(
        suspect,
        { ...plan, allowed: plan.allowed(suspect.scenario) },
        rules,
        nodeCount(topology) * rounds * suspect.seeds.length > MOST_FOR_THE_MODEL ? fastEngine : replayEngine,
      );
      return { violated: confirmed, evidence, lines, missed: first?.worst, seed: first?.seed };
    },
  };
}

function runTrial(plan: Likely, trial: Trial, alpha: number): Outcome<Sample> {
  const { key, subject, tighten } = trial;
  const { data, suspects, caught } = explore(plan, trial, alpha);
  for (const [index, suspect] of suspects.entries()) {
    const allowed = plan.allowed(suspect);
    const seeds = seedsFor([...key, 'confirm', index], runsToConfirm(allowed, alpha));
    const hearing = hear({ scenario: suspect, seeds, alpha }, { ...plan, allowed, tighten }, subject.rules);
    if (hearing.confirmed && hearing.first) {
      const scenario = { ...suspect, seed: hearing.first.seed };
      const witness = { format: 'jadecheck-runs', scenario, seeds, alpha } as const;
      const { scope = 'reading' } = plan;
      return {
        data,
        refutation: {
          scope,
          witness,
          evidence: `${hearing.evidence}; the seeds were fresh`,
          lines: narrateScenario(scenario),
          missed: hearing.first.worst,
        },
      };
    }
    // A catch ends the sample early, so its tally supports nothing even if the suspect is cleared.
    if (hearing.doubtful || caught) data.doubt = hearing.evidence;
  }
  return { data };
}

function conclude(samples: readonly Sample[], alpha: number, each: number): Finding {
  const [drawn, runs, met, missed, allowed] = (['drawn', 'runs', 'met', 'missed', 'allowed'] as const).map((field) =>
    sum(samples, (sample) => sample[field]),
  );
  const margin = closest(samples.map((sample) => sample.margin));
  const doubt = samples.find((sample) => sample.doubt)?.doubt;
  if (doubt)
    return { verdict: 'inconclusive', evidence: `a suspect scenario was neither confirmed nor cleared: ${doubt}` };
  const premise = `${formatNumber(runs / each)} of ${count(drawn, 'scenario')} and ${formatNumber(met)} of their ${count(runs, 'run')} met the premise`;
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

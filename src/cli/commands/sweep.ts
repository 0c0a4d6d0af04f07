import { acceptable } from '../../compare/accept.ts';
import { BENCHMARKS } from '../../compare/benchmarks.ts';
import { stringify } from '../../files/stringify.ts';
import { inFile } from '../../files/text.ts';
import { validate } from '../../files/validate.ts';
import { share } from '../../formats/scenario.ts';
import { plot } from '../../html/plot.ts';
import { InputError } from '../../input/error.ts';
import { requireWithin } from '../../input/limits.ts';
import type { OwnParameters } from '../../protocols/index.ts';
import { identityOf, type LoadedProtocol, loadProtocol, referenceTo } from '../../protocols/load.ts';
import * as grids from '../../sweep/index.ts';
import { sweepCsv, sweepDocument, sweepFigures, sweepJson } from '../../sweep/report.ts';
import { variantName, variantsOf } from '../../sweep/vary.ts';
import { jammerForWorkers } from '../jammer-input.ts';
import type { Suite } from '../jobs.ts';
import { requireWritableFolder, saveAndAnswer } from '../out-folder.ts';
import { EXIT, elapsed, remark, warned } from '../output.ts';
import { runJobs } from '../pool.ts';
import { type MeasuringOptions, ownBenchmarks } from '../scenario-input.ts';

interface SweepOptions extends MeasuringOptions {
  readonly param?: grids.Grid;
  readonly vary?: grids.Grid;
}

interface Candidate {
  readonly protocol: LoadedProtocol;
  /** γ and p̂ among these take the place of each scenario's own. */
  readonly parameters: OwnParameters;
}

export async function sweep(suite: Suite, protocol: string, options: SweepOptions): Promise<void> {
  const { param, vary, seed, effort, strict, tolerance, out, workers } = options;
  if (!param && !vary)
    throw new InputError(
      'give the values to try, such as --param gamma=0.05,0.1 or --scenario FILE --vary nodes=50,100',
    );
  const grid = param ?? {};
  requireWithin(
    'sweepPoints',
    grids.combinations(grid).length * grids.combinations(vary ?? {}).length,
    'points in a sweep',
  );
  for (const name of ['gamma', 'pHat'])
    for (const value of grid[name] ?? []) inFile(`--param ${name}=${value}`, () => validate(share, value));
  const candidates: Candidate[] = [];
  for (const parameters of grids.combinations(grid)) {
    const { gamma: _, pHat: __, ...own } = parameters;
    candidates.push({ parameters, protocol: await loadProtocol(protocol, own) });
  }
  const candidate = { ...identityOf(warned(candidates[0].protocol)), parameters: undefined };
  const baseline = warned(await loadProtocol(options.against));
  const alone = !param && candidates[0].protocol.rules === baseline.rules;
  const given = await ownBenchmarks(options);
  const benchmarks = vary ? variantsOf(given, vary) : [...BENCHMARKS, ...given];
  const accept = options.accept ? acceptable(options.accept, await suite.claims(), benchmarks) : [];
  const plan = grids.design(candidates.length, benchmarks, { seed, effort, strict, tolerance, accept });
  const { reference: jammer } = await jammerForWorkers(options.jammer, benchmarks, baseline);
  requireWritableFolder(out);

  /** The baseline plays each seed once, for all the points. */
  async function measure(tried: readonly Candidate[], stage: 'grid' | 'again'): Promise<grids.Point[]> {
    const jobs = [{ protocol: baseline, parameters: {} }, ...(alone ? [] : tried)].flatMap(
      ({ protocol, parameters }: Candidate) =>
        benchmarks.map((benchmark) => {
          const { gamma = benchmark.scenario.protocol.gamma, pHat = benchmark.scenario.protocol.pHat } = parameters;
          const scenario = { ...benchmark.scenario, protocol: { name: protocol.name, gamma, pHat } };
          const seeds = grids.seedsOf(plan, benchmark, stage);
          return { protocols: [referenceTo(protocol)], jammer, scenario, seeds, pairs: plan.pairs };
        }),
    );
    const unit = stage === 'grid' ? 'parts' : 'parts on fresh seeds';
    const { length } = benchmarks;
    const played = await runJobs(suite, 'sweep', jobs, {
      workers,
      unit,
      describe: (_, i) => variantName(benchmarks[i % length]),
    });
    const of = (at: number) => played.slice(at * length, (at + 1) * length);
    return tried.map(({ parameters }, i) => grids.pointOf(parameters, of(alone ? 0 : i + 1), of(0), plan));
  }

  const points = await measure(candidates, 'grid');
  const best = param && (await measure([candidates[grids.bestOf(points, plan)]], 'again'))[0];
  const swept = {
    candidate,
    baseline: identityOf(baseline),
    jammer: jammer?.identity,
    alone,
    grid,
    vary,
    design: plan,
    points,
    best,
  };
  const json = sweepJson(swept);
  const files = new Map([['sweep.json', stringify(json)]]).set('sweep.csv', sweepCsv(swept));
  const plots = await Promise.all(sweepFigures(swept).map(plot));
  saveAndAnswer(options, json, files, (here) => sweepDocument(swept, plots, here));
  process.exitCode = strict && grids.scoreOf(best ?? points[0], plan).worse.length > 0 ? EXIT.failed : EXIT.ok;
  remark(`Swept in ${elapsed()}`);
}

import { acceptable } from '../../compare/accept.ts';
import { CONTESTS } from '../../compare/contests.ts';
import type { Readings } from '../../compare/measures.ts';
import { stringify } from '../../files/stringify.ts';
import { inFile } from '../../files/text.ts';
import { validate } from '../../files/validate.ts';
import { share } from '../../formats/scenario.ts';
import { plot } from '../../html/plot.ts';
import { InputError } from '../../input/error.ts';
import type { OwnParameters } from '../../protocols/index.ts';
import { identityOf, type LoadedProtocol, loadProtocol, referenceTo } from '../../protocols/load.ts';
import {
  bestOf,
  combinations,
  type Design,
  design,
  type Grid,
  type Point,
  pointOf,
  scoreOf,
  seedsOf,
} from '../../sweep/index.ts';
import { sweepCsv, sweepDocument, sweepFigures, sweepJson } from '../../sweep/report.ts';
import type { SweepJob } from '../../sweep/worker.ts';
import { requireWritableFolder, saveAndAnswer } from '../out-folder.ts';
import { EXIT, elapsed, remark, warned } from '../output.ts';
import { runInView } from '../progress.ts';
import { type ContestOptions, ownContests } from '../scenario-input.ts';
import type { Suite } from '../suite.ts';

interface SweepOptions extends ContestOptions {
  readonly param?: Grid;
}

interface Entrant {
  readonly protocol: LoadedProtocol;
  /** γ and p̂ among these take the place of each scenario's own. */
  readonly parameters: OwnParameters;
}

/** The baseline plays each seed once, for all the points. */
async function measure(
  entrants: readonly Entrant[],
  baseline: LoadedProtocol,
  plan: Design,
  stage: 'grid' | 'again',
  workers: number,
): Promise<Point[]> {
  const { contests } = plan;
  const jobs = [{ protocol: baseline, parameters: {} }, ...entrants].flatMap(({ protocol, parameters }: Entrant) =>
    contests.map((contest): SweepJob => {
      const { gamma = contest.scenario.protocol.gamma, pHat = contest.scenario.protocol.pHat } = parameters;
      const scenario = { ...contest.scenario, protocol: { name: protocol.name, gamma, pHat } };
      return { protocol: referenceTo(protocol), scenario, seeds: seedsOf(plan, contest, stage), pairs: plan.pairs };
    }),
  );
  const played = await runInView<SweepJob, Readings[]>(jobs, stage === 'grid' ? 'parts' : 'parts on fresh seeds', {
    worker: new URL('../../sweep/worker.js', import.meta.url),
    workers,
    describe: (_, index) => contests[index % contests.length].name,
  });
  const of = (entrant: number): Readings[][] =>
    played.slice(entrant * contests.length, (entrant + 1) * contests.length);
  return entrants.map(({ parameters }, i) => pointOf(parameters, of(i + 1), of(0), plan));
}

export async function sweep(suite: Suite, protocol: string, options: SweepOptions): Promise<void> {
  const { param: grid, seed, effort, strict, tolerance, out, workers } = options;
  if (!grid) throw new InputError('give the values to try, such as --param floor=2,8,32 or --param gamma=0.05,0.1');
  for (const name of ['gamma', 'pHat'])
    for (const value of grid[name] ?? []) inFile(`--param ${name}=${value}`, () => validate(share, value));
  const entrants: Entrant[] = [];
  for (const parameters of combinations(grid)) {
    const { gamma: _, pHat: __, ...own } = parameters;
    entrants.push({ parameters, protocol: await loadProtocol(protocol, own) });
  }
  const candidate = { ...identityOf(warned(entrants[0].protocol)), parameters: undefined };
  const baseline = warned(await loadProtocol(options.against));
  const contests = [...CONTESTS, ...(await ownContests(options))];
  const accept = options.accept ? acceptable(options.accept, await suite.claims(), contests) : [];
  const plan = design(entrants.length, contests, { seed, effort, strict, tolerance, accept });
  requireWritableFolder(out);

  const points = await measure(entrants, baseline, plan, 'grid', workers);
  const [best] = await measure([entrants[bestOf(points, plan)]], baseline, plan, 'again', workers);
  const swept = { candidate, baseline: identityOf(baseline), grid, design: plan, points, best };
  const json = sweepJson(swept);
  const files = new Map([['sweep.json', stringify(json)]]).set('sweep.csv', sweepCsv(swept));
  const plots = await Promise.all(sweepFigures(swept).map(plot));
  saveAndAnswer(options, json, files, (here) => sweepDocument(swept, plots, here));
  process.exitCode = strict && scoreOf(best, plan).worse.length > 0 ? EXIT.failed : EXIT.ok;
  remark(`Swept in ${elapsed()}`);
}

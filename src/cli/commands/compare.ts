import { basename } from 'node:path';
import { type Contest, ownContest } from '../../compare/contests.ts';
import { type Answer, conclude, type Question, questionsOf } from '../../compare/index.ts';
import { comparisonPage } from '../../compare/page.ts';
import { comparisonFiles, comparisonJson } from '../../compare/saved.ts';
import type { Terms } from '../../compare/terms.ts';
import { comparisonText } from '../../compare/text.ts';
import type { CompareJob } from '../../compare/worker.ts';
import { begin } from '../../engines/scenario.ts';
import { inFile } from '../../files/text.ts';
import { playable } from '../../formats/scenario.ts';
import { InputError } from '../../input-error.ts';
import jade from '../../model/jade.ts';
import { runJobs } from '../../pool.ts';
import { loadProtocol } from '../../protocols/load.ts';
import { answer, EXIT, programName, remark } from '../output.ts';
import { showProgress } from '../progress.ts';
import { type ReportOptions, requireWritableFolder, saveFolder } from '../publish.ts';
import { scenarioInput } from '../scenario-input.ts';
import type { Suite } from '../suite.ts';

interface CompareOptions extends Terms, ReportOptions {
  readonly against: string;
  readonly workers: number;
  readonly scenario?: readonly string[];
  readonly topology?: string;
  readonly range?: number;
}

async function ownContests({ scenario: files, topology, range }: CompareOptions): Promise<Contest[]> {
  if (range !== undefined && !files && topology === undefined)
    throw new InputError('--range is for the nodes of --topology or --scenario; give one of those');
  const contests: Contest[] = [];
  for (const file of new Set(files ?? (topology === undefined ? [] : [undefined]))) {
    const name = file ?? String(topology);
    const { scenario } = await scenarioInput(file, { topology, range, protocol: 'jade' });
    // Starting a run refuses a jammer that is not bounded now, and not after the fixed scenarios.
    inFile(name, () => begin(playable(scenario), jade));
    const isTaken = contests.some((earlier) => earlier.name === basename(name));
    contests.push(ownContest(isTaken ? name : basename(name), playable(scenario)));
  }
  return contests;
}

function topic(question: Question): string {
  if ('contest' in question) return question.contest.name;
  if ('proofs' in question) return 'the proofs';
  return 'claim' in question ? question.claim : 'the search for a difference';
}

export async function compare(suite: Suite, protocol: string, options: CompareOptions): Promise<void> {
  const { seed, effort, strict, tolerance, out } = options;
  const terms = { seed, effort, strict, tolerance };
  const protocols = [protocol, options.against] as const;
  const subjects = [await loadProtocol(protocols[0]), await loadProtocol(protocols[1])] as const;
  const claims = await suite.claims();
  const questions = questionsOf(claims, await ownContests(options), terms);
  requireWritableFolder(out);

  const answers: Answer[] = [];
  const progress = showProgress(questions.length, 'parts');
  const ticker = setInterval(() => {
    const open = questions.filter((_, i) => !answers[i]);
    progress.update(questions.length - open.length, open[0] && topic(open[0]));
  }, 100);
  await runJobs<CompareJob, Answer>(
    questions.map((question) => ({ question, protocols, terms })),
    {
      worker: suite.compareWorker,
      workers: options.workers,
      describe: ({ question }) => topic(question),
      onResult(result, index) {
        answers[index] = result;
      },
    },
  ).finally(() => {
    clearInterval(ticker);
    progress.clear();
  });

  const [candidate, baseline] = subjects.map(({ name, file, digest }) => ({ name, file, digest }));
  const compared = { ...conclude(answers, claims, terms), candidate, baseline };
  const index = await comparisonPage(compared, [subjects[0].rules, subjects[1].rules]);
  saveFolder(out, new Map([...comparisonFiles(compared), ['index.html', index]]));
  answer(options, comparisonJson(compared), comparisonText(compared, { out, program: programName() }));
  process.exitCode = compared.regression ? EXIT.failed : EXIT.ok;
  remark(`Compared in ${(performance.now() / 1000).toFixed(1)} s`);
}

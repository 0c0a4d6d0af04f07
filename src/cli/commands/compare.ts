import { acceptable } from '../../compare/accept.ts';
import { BENCHMARKS } from '../../compare/benchmarks.ts';
import { effortFor, hasSharedProof } from '../../compare/claims.ts';
import { conclude, type Question, questionsAfter, questionsOf } from '../../compare/index.ts';
import { comparisonJunit } from '../../compare/junit.ts';
import { comparisonDocument, differenceFigure } from '../../compare/report.ts';
import { comparisonFiles, comparisonJson } from '../../compare/saved.ts';
import { withOwn } from '../../evidence/own.ts';
import { withinReport } from '../../formats/shell.ts';
import { plot } from '../../html/plot.ts';
import type { OwnParameters } from '../../protocols/index.ts';
import { identityOf, loadProtocol, referenceTo } from '../../protocols/load.ts';
import { jammerForWorkers } from '../jammer-input.ts';
import type { Job, Suite } from '../jobs.ts';
import { requireWritableFolder, saveAndAnswer } from '../out-folder.ts';
import { EXIT, elapsed, remark, warned, whereabouts } from '../output.ts';
import { runJobs } from '../pool.ts';
import { type MeasuringOptions, ownBenchmarks } from '../scenario-input.ts';

function topic(question: Question): string {
  if ('benchmark' in question) return question.benchmark.name;
  if ('proofs' in question) return 'the proofs';
  return 'claim' in question ? question.claim : 'the search for a difference';
}

export async function compare(
  suite: Suite,
  protocol: string,
  options: MeasuringOptions & { param?: OwnParameters },
): Promise<void> {
  const { seed, effort, strict, tolerance, out } = options;
  const subjects = [
    warned(await loadProtocol(protocol, options.param)),
    warned(await loadProtocol(options.against)),
  ] as const;
  const protocols = subjects.map(referenceTo);
  const claims = withOwn(await suite.claims(), subjects[0]);
  const own = await ownBenchmarks(options);
  const accept = acceptable(options.accept ?? [], claims, [...BENCHMARKS, ...own]);
  const criteria = { seed, effort, strict, tolerance, accept };
  const { jammer, reference } = await jammerForWorkers(options.jammer, own, subjects[1]);
  requireWritableFolder(out);

  const jobOf = (question: Question): Job<'compare'> => ({ question, protocols, criteria, jammer: reference });
  const jobs = questionsOf(claims, own, criteria).map(jobOf);
  const waiting = claims.filter((claim) => hasSharedProof(claim) && effortFor(claim, effort));
  const answers = await runJobs(suite, 'compare', jobs, {
    workers: options.workers,
    unit: 'parts',
    amount: { total: jobs.length + waiting.length, of: () => 1 },
    describe: ({ question }) => topic(question),
    onResult: (answer) => questionsAfter(answer, claims, criteria).map(jobOf),
  });

  const [candidate, baseline] = subjects.map(identityOf);
  const warnings = subjects.flatMap((subject) => subject.warnings);
  const compared = {
    ...conclude(answers, claims, criteria),
    candidate,
    baseline,
    jammer: reference?.identity,
    warnings,
  };
  const rules = [subjects[0].rules, subjects[1].rules] as const;
  const figure = differenceFigure(compared, rules);
  const picture = figure && (await plot(figure));
  const files = comparisonFiles(compared).set('junit.xml', comparisonJunit(compared, withinReport(whereabouts(out))));
  saveAndAnswer(options, comparisonJson(compared), files, (here) =>
    comparisonDocument(compared, rules, here, picture, jammer),
  );
  process.exitCode = compared.regression ? EXIT.failed : EXIT.ok;
  remark(`Compared in ${elapsed()}`);
}

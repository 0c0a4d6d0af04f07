import { runJobs } from '../../engines/pool.ts';
import { ATTACK_WORK, planAttack } from '../../evidence/attack/index.ts';
import type { Result, Stage } from '../../evidence/attack/tasks.ts';
import type { Effort } from '../../evidence/check.ts';
import { record } from '../../evidence/recording-camera.ts';
import { stringify } from '../../formats/stringify.ts';
import { attackReport, attackText, SCENARIO_FILE } from '../../report/attack.ts';
import { attackPage } from '../../report/attack-page.ts';
import { attackInput, type BriefOptions } from '../attack-input.ts';
import type { AttackJob } from '../attack-worker.ts';
import { answer, note, programName, remark } from '../output.ts';
import { showProgress } from '../progress.ts';
import { type ReportOptions, requireWritableFolder, saveFolder } from '../publish.ts';

interface AttackOptions extends BriefOptions, ReportOptions {
  readonly effort: Effort;
  readonly workers: number;
}

export async function attack(path: string | undefined, options: AttackOptions): Promise<void> {
  const { effort, workers, out } = options;
  const { subject, ...input } = await attackInput(path, options);
  requireWritableFolder(out);
  const work = ATTACK_WORK[effort];
  const { brief, stages, freshWork } = planAttack(input.brief, subject.rules, work);
  if (freshWork > 2 * work)
    note(
      'the final runs have all the rounds of the scenario, and will take longer than the search; fewer would be quicker',
    );

  const common = { brief, protocol: subject.file ?? subject.name };
  let next = stages.next();
  while (!next.done) next = stages.next(await runStage(next.value, common, workers));

  const report = attackReport(next.value, brief, effort, subject);
  const files = new Map([
    [SCENARIO_FILE, stringify(report.scenario)],
    ['attack.json', stringify(report)],
    ['index.html', attackPage(report, record(report.scenario, subject.rules))],
  ]);
  saveFolder(out, files);
  answer(options, report, attackText(report, out, programName()));
  remark(`Searched and measured in ${(performance.now() / 1000).toFixed(1)} s`);
}

async function runStage({ name, tasks }: Stage, common: Omit<AttackJob, 'task'>, workers: number): Promise<Result[]> {
  const results: Result[] = [];
  const progress = showProgress(tasks.length, name);
  let done = 0;
  const ticker = setInterval(() => progress.update(done), 100);
  await runJobs<AttackJob, Result>(
    tasks.map((task) => ({ task, ...common })),
    {
      worker: new URL('../attack-worker.js', import.meta.url),
      workers,
      describe: () => `one of the ${name}`,
      onResult(result, index) {
        results[index] = result;
        done++;
      },
    },
  ).finally(() => {
    clearInterval(ticker);
    progress.clear();
  });
  return results;
}

import { extname } from 'node:path';
import { type ExactScenario, type Solution, solve } from '../../engines/exact/index.ts';
import { exactText } from '../../engines/exact/text.ts';
import { inFile } from '../../files/text.ts';
import { putInPlace, requireWritable, staged, writeFile } from '../../files/write.ts';
import { type PrismFiles, toPrism } from '../../formats/prism.ts';
import { requireTraceable, traceFile } from '../../formats/saved.ts';
import { pathWord, rerun } from '../../formats/shell.ts';
import { InputError } from '../../input/error.ts';
import type { ProtocolFactory } from '../../model/protocol.ts';
import { count } from '../../text/words.ts';
import { answer, remark, whereabouts } from '../output.ts';
import { showProgress } from '../progress.ts';
import { type ScenarioOptions, scenarioInput } from '../scenario-input.ts';

interface ExactOptions extends ScenarioOptions {
  readonly trace?: string;
  readonly prism?: string;
  readonly json?: boolean;
}

export async function exact(path: string, options: ExactOptions): Promise<void> {
  const { scenario, subject } = await scenarioInput(path, options);
  if (options.trace !== undefined) {
    if (scenario.adversary.kind !== 'optimal')
      throw new InputError('--trace: only "optimal" has a strategy to show; for a sample run use `simulate --trace`');
    requireTraceable(scenario);
    requireWritable(options.trace);
  }
  // The model comes first, so that PRISM can be tried on a case that has too many states for us.
  if (options.prism !== undefined) {
    const files = inFile(path, () => toPrism(scenario, subject.rules));
    savePrism(options.prism, files);
  }

  const solution = inFile(path, () => solveInView(scenario, subject.rules));
  const { likeliestRun: run, ...figures } = solution;
  const likeliestRun = run && { probability: run.probability, rounds: run.trace.rounds };
  if (run && options.trace !== undefined) writeFile(options.trace, traceFile(run.trace));
  answer(options, { ...figures, likeliestRun }, exactText(scenario, solution, subject.rules));
  if (options.trace !== undefined) remark(`replay with: ${rerun('replay', options.trace, subject, whereabouts())}`);
}

function savePrism(path: string, { model, properties }: PrismFiles): void {
  const extension = extname(path);
  const beside = `${extension.toLowerCase() === '.props' ? path : path.slice(0, path.length - extension.length)}.props`;
  for (const out of [path, beside]) requireWritable(out);
  staged(new Map<string, string>().set(path, model).set(beside, properties), putInPlace);
  remark(`check with: prism ${pathWord(path)} ${pathWord(beside)} -explicit`);
}

function solveInView(scenario: ExactScenario, rules: ProtocolFactory): Solution {
  const { rounds } = scenario;
  const progress = showProgress(2 * rounds, 'steps');
  try {
    return solve(scenario, rules, ({ phase, round, states }) => {
      const done = phase === 'exploring' ? round - 1 : 2 * rounds - round;
      progress.update(done, `${phase} round ${round}, ${count(states, 'state')}`);
    });
  } finally {
    progress.clear();
  }
}

import { boundOf, uniformityOf } from '../../adversaries/index.ts';
import { planOf } from '../../attack/candidates/plan.ts';
import { ATTACK_WORK, planAttack } from '../../attack/index.ts';
import { attackDocument, SCENARIO_FILE } from '../../attack/report.ts';
import type { Problem } from '../../attack/target.ts';
import { instantiate, nodeCount, nodeNames, type Topology } from '../../engines/scenario.ts';
import type { Effort } from '../../evidence/check.ts';
import { stringify } from '../../files/stringify.ts';
import { inFile } from '../../files/text.ts';
import { validate } from '../../files/validate.ts';
import { requireNodes, share } from '../../formats/scenario.ts';
import { InputError } from '../../input/error.ts';
import { LIMITS } from '../../input/limits.ts';
import type { Ratio } from '../../model/ratio.ts';
import { identityOf, type LoadedProtocol, referenceTo } from '../../protocols/load.ts';
import type { Suite } from '../jobs.ts';
import { type ReportOptions, requireWritableFolder, saveAndAnswer } from '../out-folder.ts';
import { elapsed, note, remark } from '../output.ts';
import { runJobs } from '../pool.ts';
import { type ScenarioOptions, scenarioInput } from '../scenario-input.ts';

interface ProblemOptions extends ScenarioOptions {
  readonly window?: number;
  readonly epsilon?: string;
  readonly uniform?: number | 'n';
  readonly victim?: string;
}

/** Without a scenario file: the bound of the paper's simulations, and every node on its own. */
const DEFAULTS = { kind: 'optimal', window: 200, epsilon: 0.3, uniform: 'n' } as const;
/** The length of the run, in windows, if no scenario gives one. */
const WINDOWS = 50;

/** What a command line asks to have attacked. A flag wins over the scenario's own adversary. */
async function attackInput(
  path: string | undefined,
  options: ProblemOptions,
): Promise<{ problem: Problem; subject: LoadedProtocol }> {
  const asked = { ...options, epsilon: options.epsilon === undefined ? undefined : epsilonOf(options.epsilon) };
  const { window = DEFAULTS.window, epsilon = DEFAULTS.epsilon, uniform = DEFAULTS.uniform } = asked;
  const { scenario, subject } = await scenarioInput(path, options, {
    adversary: { ...DEFAULTS, window, epsilon, uniform },
    rounds: Math.min(WINDOWS * Math.max(window, DEFAULTS.window), LIMITS.rounds),
  });

  const own = scenario.adversary;
  const nodes = nodeCount(scenario.topology);
  const bound = {
    window: asked.window ?? ('window' in own ? own.window : undefined),
    epsilon: asked.epsilon ?? ('epsilon' in own && share.safeParse(own.epsilon).success ? own.epsilon : undefined),
  };
  if (bound.window === undefined || bound.epsilon === undefined) {
    throw new InputError(
      `${path}: adversary: this "${own.kind}" has no bound to search within; give --window and --epsilon, or write ` +
        '{ "kind": "optimal", "window": 200, "epsilon": 0.3, "uniform": 2 }',
    );
  }
  if (scenario.rounds < bound.window)
    note('the run is shorter than the window, so a jammer may spend in it what a longer run would have to repay');

  if (own.kind === 'bounded')
    note('`attack` plays no jammer file; it searches within the bound of this "bounded" adversary');
  const rival =
    own.kind !== 'optimal' && own.kind !== 'none' && own.kind !== 'random' && own.kind !== 'bounded' ? own : undefined;
  const ownUniform = own.kind === 'optimal' ? own.uniform : rival && boundOf(rival) && uniformityOf(rival, nodes);
  const adversary = {
    kind: DEFAULTS.kind,
    window: bound.window,
    epsilon: bound.epsilon,
    uniform: asked.uniform ?? ownUniform ?? DEFAULTS.uniform,
  };
  const victim = options.victim === undefined ? undefined : nodeCalled(options.victim, scenario.topology);
  return { problem: { scenario: { ...scenario, adversary }, victim, rival: rival && planOf(rival, nodes) }, subject };
}

function epsilonOf(text: string): Ratio {
  return inFile('--epsilon', () =>
    validate(share, /^[\d.e-]+$/i.test(text) && Number(text) >= 0 ? Number(text) : text),
  );
}

/** A name wins over a number, since many files number their nodes from 1 and reports show the names. */
function nodeCalled(text: string, topology: Topology): number {
  const names = nodeNames(topology) ?? [];
  const isNumber = /^\d+$/.test(text);
  const named = [...names.keys()].filter((v) => names[v] === text);
  if (named.length === 1) {
    if (isNumber && named[0] !== Number(text))
      note(`--victim: taking the node named "${text}", which is number ${named[0]} counting from 0`);
    return named[0];
  }
  if (isNumber) {
    requireNodes('--victim', [Number(text)], nodeCount(topology));
    return Number(text);
  }
  const example = names.length > 0 && named.length === 0 ? `, or a name such as ${JSON.stringify(names[0])}` : '';
  throw new InputError(
    `--victim: ${named.length > 0 ? `${named.length} nodes are` : 'no node is'} called ${JSON.stringify(text)}; ` +
      `give a number from 0 to ${nodeCount(topology) - 1}${example}`,
  );
}

interface AttackOptions extends ProblemOptions, ReportOptions {
  readonly effort: Effort;
  readonly workers: number;
}

export async function attack(suite: Suite, path: string | undefined, options: AttackOptions): Promise<void> {
  const { effort, workers, out } = options;
  const { subject, ...input } = await attackInput(path, options);
  requireWritableFolder(out, SCENARIO_FILE, 'attack.json');
  const work = ATTACK_WORK[effort];
  const { problem, stages, freshWork } = planAttack(input.problem, subject.rules, work);
  if (freshWork > 2 * work)
    note(
      'the final runs have all the rounds of the scenario, and will take longer than the search; fewer would be quicker',
    );

  if (instantiate(subject.rules, problem.scenario.protocol).message)
    note('the exact engine cannot take messages, so no optimum is given');

  let next = stages.next();
  while (!next.done) {
    const jobs = next.value.tasks.map((task) => ({ task, problem, protocols: [referenceTo(subject)] }));
    const pool = { workers, unit: next.value.name, describe: () => 'the search' };
    next = stages.next(await runJobs(suite, 'attack', jobs, pool));
  }

  const format = { format: 'jadecheck-attack', version: 1 } as const;
  const { uniform } = problem.scenario.adversary;
  const report = { ...format, effort, protocol: identityOf(subject), uniform, victim: problem.victim, ...next.value };
  const files = new Map([[SCENARIO_FILE, stringify(report.scenario)]]).set('attack.json', stringify(report));
  saveAndAnswer(options, report, files, (here) => attackDocument(report, subject.rules, here));
  remark(`Searched and measured in ${elapsed()}`);
}

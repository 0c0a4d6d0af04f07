import { boundOf } from '../../adversaries/index.ts';
import { fastEngine } from '../../engines/fast/index.ts';
import { narrateScenario } from '../../engines/narrate.ts';
import { referenceEngine } from '../../engines/reference.ts';
import { begin, nodeNames } from '../../engines/scenario.ts';
import type { Simulation } from '../../engines/simulation.ts';
import { lastRound } from '../../engines/trace.ts';
import { requireWritable, writeFile } from '../../files/write.ts';
import { runText, summariseRun } from '../../formats/run-summary.ts';
import { requireTraceable, traceFile } from '../../formats/saved.ts';
import { playable } from '../../formats/scenario.ts';
import { requireWithin } from '../../input/limits.ts';
import type { Round } from '../../model/channel.ts';
import { runPage } from '../../viewer/page.ts';
import { recorder } from '../../viewer/recorder.ts';
import { loadJammer } from '../jammer-input.ts';
import { answer, note } from '../output.ts';
import { showProgress } from '../progress.ts';
import { type ScenarioOptions, scenarioInput } from '../scenario-input.ts';

interface SimulateOptions extends ScenarioOptions {
  readonly engine: 'fast' | 'reference';
  readonly jammer?: string;
  readonly trace?: string;
  readonly html?: string;
  readonly json?: boolean;
}

/** Node-rounds between two looks at the clock. */
const STRIDE = 2_000_000;

function wayOf({ whyPlain }: Simulation): string {
  return whyPlain === undefined ? 'fast, with step compiled' : `fast, by plain calls, since ${whyPlain}`;
}

export async function simulate(path: string | undefined, options: SimulateOptions): Promise<void> {
  const input = await scenarioInput(path, options);
  const played = playable(input.scenario, options.jammer !== undefined, note);
  const own = options.jammer === undefined ? undefined : await loadJammer(options.jammer);
  const scenario = { ...played, jammer: own?.jammer };
  const names = nodeNames(scenario.topology);
  if (options.trace !== undefined) {
    requireTraceable(scenario);
    requireWithin('traceRounds', scenario.rounds, 'rounds in a trace; play fewer, or leave out --trace');
    requireWritable(options.trace);
  }
  if (options.html !== undefined) requireWritable(options.html);

  const run = begin(scenario, input.subject.rules, options.engine === 'fast' ? fastEngine : referenceEngine);
  const recorded = options.html === undefined ? undefined : { path: options.html, ...recorder(run, scenario) };
  const player = recorded ?? run;
  const { points, range } = run.network;
  const progress = showProgress(scenario.rounds, 'rounds');
  const rounds: Round[] = [];
  let entries = 0;
  while (run.round < scenario.rounds) {
    if (options.trace === undefined)
      player.advance(Math.min(Math.ceil(STRIDE / points.length), scenario.rounds - run.round));
    else {
      player.advance();
      const round = lastRound(run);
      entries += round.jammed.length + round.senders.length;
      requireWithin('traceEntries', entries, 'node numbers in a trace; play fewer rounds, or leave out --trace');
      rounds.push(round);
    }
    progress.update(run.round);
  }
  progress.clear();

  // `replay` checks the bound of a trace that states one.
  const bound = own && boundOf(scenario.adversary);
  if (options.trace !== undefined)
    writeFile(options.trace, traceFile({ points, range, names, protocol: scenario.protocol, ...bound, rounds }));
  if (recorded) {
    const [title, lines] = [`A run of ${scenario.protocol.name}`, narrateScenario(scenario)];
    writeFile(
      recorded.path,
      runPage({
        title,
        settings: { Seed: scenario.seed, ...(own && { Jammer: own.identity.name }) },
        lines,
        recording: recorded.finish(),
      }),
    );
  }
  const summary = summariseRun(run, names);
  const way = options.engine === 'reference' ? 'reference' : wayOf(run);
  if (options.json && run.whyPlain !== undefined) note(`the engine was ${way}`);
  answer(options, summary, `${runText(summary)}\n${'engine'.padEnd(12)}${way}`);
}

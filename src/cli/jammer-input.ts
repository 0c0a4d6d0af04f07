// The file that --jammer names, on the main thread and on a worker.
import { basename } from 'node:path';
import type { Jammer } from '../adversaries/adversary.ts';
import type { Benchmark } from '../compare/benchmarks.ts';
import { guardJammer, OWN_RANDOM, watchDice } from '../engines/jammer.ts';
import { type Scenario, simulate } from '../engines/scenario.ts';
import { digest } from '../files/write.ts';
import { summariseRun } from '../formats/run-summary.ts';
import { InputError } from '../input/error.ts';
import type { ProtocolFactory } from '../model/protocol.ts';
import { CODE_FILES, codeOf, isCode } from '../protocols/code-file.ts';
import { type LoadedProtocol, type ProtocolIdentity, type Reference, referenceTo, reload } from '../protocols/load.ts';

/** What another thread needs to load the same jammer, and to see that it is the same. */
export interface JammerReference {
  readonly identity: ProtocolIdentity;
  readonly file: string;
  readonly scenario: Scenario;
  readonly protocol: Reference;
  /** Of that scenario's run under that protocol. */
  readonly behaviour: string;
}

const TRIAL_ROUNDS = 2000;

export async function loadJammer(file: string): Promise<{ jammer: Jammer; identity: ProtocolIdentity }> {
  if (!isCode(file)) throw new InputError(`--jammer: found ${JSON.stringify(file)}; expected ${CODE_FILES}`);
  // Before the file can take Math.random under another name.
  watchDice();
  const { factory, digest } = await codeOf(file);
  return { jammer: guardJammer(factory, file), identity: { name: basename(file), file, digest } };
}

const behaviourOf = (scenario: Scenario, rules: ProtocolFactory): string =>
  digest(JSON.stringify(summariseRun(simulate(scenario, rules))));

/**
 * For commands of many runs, none of which may depend on those before it. One run is played here after another, and
 * on each worker as its first.
 */
export async function jammerForWorkers(
  file: string | undefined,
  benchmarks: readonly Benchmark[],
  baseline: LoadedProtocol,
): Promise<{ jammer?: Jammer; reference?: JammerReference }> {
  const first = benchmarks.find(({ scenario }) => scenario.adversary.kind === 'bounded')?.scenario;
  if (file === undefined || !first) return {};
  const { jammer, identity } = await loadJammer(file);
  const scenario = { ...first, rounds: Math.min(first.rounds, TRIAL_ROUNDS) };
  simulate({ ...scenario, jammer, seed: scenario.seed + 1 }, baseline.rules);
  const behaviour = behaviourOf({ ...scenario, jammer }, baseline.rules);
  return { jammer, reference: { identity, file, scenario, protocol: referenceTo(baseline), behaviour } };
}

/** A pool serves one command, so a thread loads its jammer once. */
let reloaded: Jammer | undefined;

export async function reloadJammer({ file, scenario, protocol, ...expected }: JammerReference): Promise<Jammer> {
  if (reloaded) return reloaded;
  const { jammer, identity } = await loadJammer(file);
  if (identity.digest !== expected.identity.digest)
    throw new InputError(`${file}: it was edited during the run; start again`);
  if (behaviourOf({ ...scenario, jammer }, (await reload(protocol)).rules) !== expected.behaviour)
    throw new InputError(
      `${file}: it is not deterministic: one seed gives two runs; keep all memory inside the default export, and ${OWN_RANDOM}`,
    );
  reloaded = jammer;
  return jammer;
}

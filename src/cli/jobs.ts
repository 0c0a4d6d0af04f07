// What a worker thread can be asked to do. Every command sends its jobs to the one dispatcher here.
import { parentPort } from 'node:worker_threads';
import type { Jammer } from '../adversaries/adversary.ts';
import { type Problem, type Target, targetOf } from '../attack/target.ts';
import { type Task as AttackTask, perform } from '../attack/tasks.ts';
import type { Criteria } from '../compare/criteria.ts';
import { ask, type Question } from '../compare/index.ts';
import type { Claim } from '../evidence/claim.ts';
import { runTask, type Settings, type Task, type TaskOutcome } from '../evidence/judge.ts';
import { withOwn } from '../evidence/own.ts';
import { findClaim } from '../evidence/select.ts';
import { counterexampleOf, sourceOf } from '../evidence/witness.ts';
import { InputError } from '../input/error.ts';
import type { Subject } from '../protocols/index.ts';
import { type Reference, reload } from '../protocols/load.ts';
import { type Batch as Runs, readingsOf } from '../sweep/index.ts';
import { record } from '../viewer/recorder.ts';
import type { Recorded } from '../viewer/recording.ts';
import { type JammerReference, reloadJammer } from './jammer-input.ts';
import type { Batch } from './schedule.ts';

/** What the entry point hands over. Commands load their machinery only when they run, so that help is quick. */
export interface Suite {
  claims(): Promise<readonly Claim[]>;
  /** The module whose default export is the dispatcher. */
  readonly worker: URL;
}

type Claims = Suite['claims'];

/** A pool serves one attack, so a thread builds its network once. */
let target: Target | undefined;

/** A failing case is posted to the main thread before it is shrunk. */
function checkTask(claim: Claim, task: Task, subject: Subject, settings: Settings): TaskOutcome {
  const outcome = runTask(claim, task, subject, {
    ...settings,
    keep: (witness) => parentPort?.postMessage(counterexampleOf(task.claim, task.check, witness)),
  });
  if (!('refutation' in outcome && outcome.refutation)) return outcome;
  const source = sourceOf(outcome.refutation.witness);
  const recorded: Recorded = { recording: source && record(source, subject.rules, outcome.refutation.missed) };
  return { ...outcome, refutation: { ...outcome.refutation, ...recorded } };
}

const JOBS = {
  async check({ tasks, ...settings }: Settings & Batch, [subject]: Subject[], claims: Claims) {
    const all = withOwn(await claims(), subject);
    return tasks.map((task) => checkTask(findClaim(all, task.claim), task, subject, settings));
  },
  async compare(
    { question, criteria }: { question: Question; criteria: Criteria },
    [ours, theirs]: Subject[],
    claims: Claims,
    jammer?: Jammer,
  ) {
    return ask(question, withOwn(await claims(), ours), [ours, theirs], criteria, jammer);
  },
  sweep: (batch: Runs, [{ rules }]: Subject[], _: Claims, jammer?: Jammer) =>
    readingsOf({ ...batch, scenario: { ...batch.scenario, jammer } }, rules),
  attack({ task, problem }: { task: AttackTask; problem: Problem }, [{ rules }]: Subject[]) {
    target ??= targetOf(problem, rules);
    return perform(task, target);
  },
};

export type Kind = keyof typeof JOBS;
export type Job<K extends Kind> = Parameters<(typeof JOBS)[K]>[0] & {
  readonly protocols: readonly Reference[];
  readonly jammer?: JammerReference;
};
export type Result<K extends Kind> = Awaited<ReturnType<(typeof JOBS)[K]>>;

/** An error's class does not survive the trip between threads, so bad input is marked. */
export type Reply<K extends Kind> = { readonly result: Result<K> } | { readonly badInput: string };

export function dispatcher(claims: Claims): (message: { kind: Kind; job: Job<Kind> }) => Promise<Reply<Kind>> {
  return async ({ kind, job }) => {
    try {
      const subjects: Subject[] = [];
      for (const protocol of job.protocols) subjects.push(await reload(protocol));
      const jammer = job.jammer && (await reloadJammer(job.jammer));
      return { result: await JOBS[kind](job as never, subjects, claims, jammer) };
    } catch (error) {
      if (error instanceof InputError) return { badInput: error.message };
      throw error;
    }
  };
}

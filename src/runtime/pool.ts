import { InputError } from '../input/error.ts';

/** What a worker's export returns. An error's class does not survive the trip, so bad input is marked. */
export type Reply<Result> = { readonly result: Result } | { readonly badInput: string };

export async function reply<Result>(work: () => Result | Promise<Result>): Promise<Reply<Result>> {
  try {
    return { result: await work() };
  } catch (error) {
    if (error instanceof InputError) return { badInput: error.message };
    throw error;
  }
}

export interface Pool<Job, Result> {
  /** A module whose default export takes a job and gives a `Reply`. */
  readonly worker: URL;
  readonly workers: number;
  /** Ends all work at once; the jobs that were done by then have been reported. */
  readonly signal?: AbortSignal;
  /** Names a job in the error that its death causes. */
  describe(job: Job, index: number): string;
  onResult(result: Result, index: number): void;
  onMessage?(message: unknown): void;
}

/** Runs every job on a pool of threads. The first to fail or die stops them all. */
export async function runJobs<Job, Result>(jobs: readonly Job[], pool: Pool<Job, Result>): Promise<void> {
  const threads = Math.min(pool.workers, jobs.length);
  if (threads === 0) return;
  const { Piscina } = await import('piscina');
  if (pool.signal?.aborted) return;
  const piscina = new Piscina({
    filename: pool.worker.href,
    minThreads: threads,
    maxThreads: threads,
    stricterFIFO: true,
  });
  if (pool.onMessage) piscina.on('message', pool.onMessage);
  const stopped = new Promise<void>((resolve, reject) => {
    pool.signal?.addEventListener('abort', () => resolve());
    piscina.on('error', reject);
  });
  const run = async (job: Job, index: number): Promise<void> => {
    const answer: Reply<Result> = await piscina.run(job).catch((cause: Error) => {
      throw new Error(`a worker died while it ran ${pool.describe(job, index)}: ${cause.message}`, { cause });
    });
    if ('badInput' in answer) throw new InputError(answer.badInput);
    pool.onResult(answer.result, index);
  };
  try {
    await Promise.race([Promise.all(jobs.map(run)), stopped]);
  } finally {
    await piscina.destroy();
  }
}

import { InputError } from '../input/error.ts';
import type { Job, Kind, Reply, Result, Suite } from './jobs.ts';
import { BAR_EVERY_MS, type Progress, showProgress } from './progress.ts';

interface Pool<K extends Kind> {
  readonly workers: number;
  /** What the progress bar calls the jobs. */
  readonly unit: string;
  /** Ends all work at once, and leaves holes among the results. */
  readonly signal?: AbortSignal;
  /** Names a job beside the bar, and in the error that its death causes. */
  describe(job: Job<K>, index: number): string;
  /** If the bar counts something else than jobs: how many there will be in all, and how many a job does. */
  readonly amount?: { readonly total: number; of(job: Job<K>): number };
  /** It may give more jobs, which are run next. */
  onResult?(result: Result<K>, job: Job<K>, progress: Progress): Job<K>[] | undefined;
  onMessage?(message: unknown): void;
}

/** Runs the jobs on a pool of threads, and gives their results in order. The first to fail or die stops them all. */
export async function runJobs<K extends Kind>(
  suite: Suite,
  kind: K,
  planned: readonly Job<K>[],
  pool: Pool<K>,
): Promise<Result<K>[]> {
  const { Piscina } = await import('piscina');
  const jobs = [...planned];
  if (jobs.length === 0 || pool.signal?.aborted) return [];
  const piscina = new Piscina({
    filename: suite.worker.href,
    minThreads: Math.min(pool.workers, jobs.length),
    maxThreads: pool.workers,
    idleTimeout: Number.POSITIVE_INFINITY,
    stricterFIFO: true,
  });
  if (pool.onMessage) piscina.on('message', pool.onMessage);
  const stopped = new Promise<void>((resolve, reject) => {
    pool.signal?.addEventListener('abort', () => resolve());
    piscina.on('error', reject);
  });

  const results: Result<K>[] = [];
  const unsent = [...jobs.keys()];
  const open = new Set<number>();
  let done = 0;
  const progress = showProgress(pool.amount?.total ?? jobs.length, pool.unit);
  const ticker = setInterval(() => {
    const [first] = open;
    if (first !== undefined) progress.update(done, pool.describe(jobs[first], first));
  }, BAR_EVERY_MS);

  async function run(index: number): Promise<void> {
    const job = jobs[index];
    open.add(index);
    const reply: Reply<K> = await piscina.run({ kind, job }).catch((cause: Error) => {
      throw new Error(`a worker died while it ran ${pool.describe(job, index)}: ${cause.message}`, { cause });
    });
    if ('badInput' in reply) throw new InputError(reply.badInput);
    results[index] = reply.result;
    done += pool.amount?.of(job) ?? 1;
    open.delete(index);
    const more = pool.onResult?.(reply.result, job, progress) ?? [];
    unsent.unshift(...more.map((next) => jobs.push(next) - 1));
    await feed();
  }

  // Jobs are handed over a few at a time, so that new ones can go before the rest.
  const feed = (): Promise<unknown> => Promise.all(unsent.splice(0, 2 * pool.workers - open.size).map(run));
  try {
    await Promise.race([feed(), stopped]);
    return results;
  } finally {
    unsent.length = 0;
    clearInterval(ticker);
    progress.clear();
    await piscina.destroy();
  }
}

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
  /** Whether a job must wait for the result of the first. */
  waits?(index: number): boolean;
  /** The job as it is sent. */
  prepare?(job: Job<K>, index: number): Job<K>;
  onResult?(result: Result<K>, index: number, progress: Progress): void;
  onMessage?(message: unknown): void;
}

/** Runs the jobs on a pool of threads, and gives their results in order. The first to fail or die stops them all. */
export async function runJobs<K extends Kind>(
  suite: Suite,
  kind: K,
  jobs: Job<K>[],
  pool: Pool<K>,
): Promise<Result<K>[]> {
  const { Piscina } = await import('piscina');
  const threads = Math.min(pool.workers, jobs.length);
  if (threads === 0 || pool.signal?.aborted) return [];
  const filename = suite.worker.href;
  const piscina = new Piscina({ filename, minThreads: threads, maxThreads: threads, stricterFIFO: true });
  if (pool.onMessage) piscina.on('message', pool.onMessage);
  const stopped = new Promise<void>((resolve, reject) => {
    pool.signal?.addEventListener('abort', () => resolve());
    piscina.on('error', reject);
  });

  const results: Result<K>[] = [];
  const open = new Set(jobs.keys());
  const progress = showProgress(jobs.length, pool.unit);
  const ticker = setInterval(() => {
    const [first] = open;
    if (first !== undefined) progress.update(jobs.length - open.size, pool.describe(jobs[first], first));
  }, BAR_EVERY_MS);

  async function run(planned: Job<K>, index: number): Promise<void> {
    const job = pool.prepare?.(planned, index) ?? planned;
    const reply: Reply<K> = await piscina.run({ kind, job }).catch((cause: Error) => {
      throw new Error(`a worker died while it ran ${pool.describe(job, index)}: ${cause.message}`, { cause });
    });
    if ('badInput' in reply) throw new InputError(reply.badInput);
    results[index] = reply.result;
    open.delete(index);
    pool.onResult?.(reply.result, index, progress);
  }

  // Jobs are handed over a few at a time, so that those that had to wait take their place in the order again.
  const unsent = [...jobs.keys()].slice(1);
  const first = run(jobs[0], 0);
  async function feed(): Promise<void> {
    while (unsent.length > 0 && !pool.signal?.aborted) {
      const next = unsent.findIndex((index) => !open.has(0) || !pool.waits?.(index));
      const [index] = next < 0 ? [] : unsent.splice(next, 1);
      await (index === undefined ? first : run(jobs[index], index));
    }
  }
  try {
    await Promise.race([Promise.all([first, ...Array.from({ length: 2 * threads }, feed)]), stopped]);
    return results;
  } finally {
    unsent.length = 0;
    clearInterval(ticker);
    progress.clear();
    await piscina.destroy();
  }
}

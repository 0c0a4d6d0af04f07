// Code of the user's must neither end the process nor keep it for ever. Each call of it is marked here, where a second
// thread can see how long it lasts.
import { writeSync } from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { isMainThread, Worker } from 'node:worker_threads';
import { built } from '../runtime/package.ts';

/** The number of the site that is running, or 0, and a count of calls. */
const marks = new Int32Array(new SharedArrayBuffer(8));
const sites = [''];
let watchdog: Worker | undefined;

function startWatching(): Worker {
  const { exit } = process;
  process.exit = (...args): never => {
    if (marks[0] === 0) return exit.apply(process, args);
    throw new Error('process.exit() was called, which would end the run with no verdict');
  };
  syncBuiltinESMExports();
  const worker = new Worker(built('src/protocols/watchdog-thread.js'), { workerData: marks, execArgv: [] });
  worker.unref();
  return worker;
}

/** A number for a function of the user's, such as "mine.ts: step". */
export function siteOf(name: string): number {
  if (!sites.includes(name)) {
    watchdog ??= startWatching();
    watchdog.postMessage([sites.push(name) - 1, name]);
  }
  return sites.indexOf(name);
}

export function enter(site: number): void {
  marks[0] = site;
  marks[1]++;
}

export function leave(): void {
  marks[0] = 0;
}

/** Until the function that this gives is called, the process cannot end as if all were well. */
export function expectToFinish(): () => void {
  const complain = (): void => {
    const where = marks[0] === 0 ? '' : ` in ${sites[marks[0]]}`;
    process.exitCode = 2;
    try {
      writeSync(
        2,
        `error: the run ended${where} before it had a verdict; look for process.exit(), or an await that never ends\n`,
      );
    } catch {
      // With no standard error, the exit code alone tells it.
    }
  };
  if (isMainThread) process.on('exit', complain);
  return () => process.off('exit', complain);
}

// Ends the process when one call of the user's code never returns. A run may take any time; only a single call may not.
import { write } from 'node:fs';
import { parentPort, workerData } from 'node:worker_threads';

/** A call takes microseconds. Ticks are counted and not the clock, so a suspended process is not taken for a stuck one. */
const SECONDS = 15;

const marks: Int32Array = workerData;
const sites = new Map<number, string>();
let [call, ticks] = [0, 0];

/** A busy thread reads no message. The inspector can still break in on the main one, with no port opened. */
async function endProcess(): Promise<void> {
  setTimeout(() => process.kill(process.pid, 'SIGKILL'), 5000);
  const session = new (await import('node:inspector')).Session();
  session.connectToMainThread();
  // Standard error is closed first, as Node would go on to tell of a debugger.
  session.post('Runtime.evaluate', {
    expression: "process.getBuiltinModule('fs').closeSync(2); process.reallyExit(2)",
  });
  session.disconnect();
}

parentPort?.on('message', ([site, name]: [number, string]) => sites.set(site, name));

setInterval(() => {
  const [site, latest] = [Atomics.load(marks, 0), Atomics.load(marks, 1)];
  ticks = site !== 0 && latest === call ? ticks + 1 : 0;
  call = latest;
  if (ticks !== SECONDS) return;
  const complaint = `${sites.get(site)} has not returned after ${SECONDS} seconds; look for a loop that never ends`;
  // The process ends whether or not this can be written.
  write(2, `\nerror: ${complaint}\n`, () => endProcess().catch(() => {}));
}, 1000);

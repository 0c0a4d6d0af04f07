import { listen, type Work } from '../engines/pulse.ts';
import { remark } from './output.ts';

const SILENCE_MS = 3000;

let lastSign = 0;

/** Lines of progress come by the clock, so a log that must be the same in every run does without them. */
const isWanted = (): boolean => process.env.JADECHECK_PROGRESS !== '0';

/** Work that has no bar, as its length is not known, prints how far it has got whenever all has been silent for a while. */
export function breakSilences(): void {
  const totals = new Map<Work, number>();
  listen((work, amount) => {
    const total = (totals.get(work) ?? 0) + amount;
    totals.set(work, total);
    if (performance.now() < lastSign + SILENCE_MS || !isWanted()) return;
    lastSign = performance.now();
    remark(`${total.toLocaleString('en')} ${work}`);
  });
}

export interface Progress {
  update(done: number, note?: string): void;
  /** Takes the bar off the screen until the next update, so that other lines can be printed. */
  clear(): void;
}

/** Work that is over sooner shows nothing. */
const QUIET_MS = 500;
const BAR_WIDTH = 24;
export const BAR_EVERY_MS = 100;
const LINE_EVERY_MS = 5000;

const drawBar = (share: number): string => '█'.repeat(Math.round(share * BAR_WIDTH)).padEnd(BAR_WIDTH, '░');

/** A bar on a terminal and plain lines elsewhere. It draws when told to, so it also moves under synchronous work. */
export function showProgress(total: number, unit: string): Progress {
  const { stderr } = process;
  let due = performance.now() + (stderr.isTTY ? QUIET_MS : LINE_EVERY_MS);
  let drawn = false;
  return {
    update(done, note = '') {
      const now = performance.now();
      lastSign = now;
      if (now < due || !isWanted()) return;
      const status = `${done.toLocaleString('en')} of ${total.toLocaleString('en')} ${unit}  ${note}`.trim();
      due = now + (stderr.isTTY ? BAR_EVERY_MS : LINE_EVERY_MS);
      if (!stderr.isTTY) return remark(status);
      stderr.write(`\r${`${drawBar(done / total)} ${status}`.slice(0, (stderr.columns || 80) - 1)}\x1b[K`);
      drawn = true;
    },
    clear() {
      if (!drawn) return;
      stderr.write('\r\x1b[K');
      [drawn, due] = [false, 0];
    },
  };
}

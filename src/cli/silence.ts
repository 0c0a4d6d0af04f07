import { listen, type Work } from '../engines/pulse.ts';
import { remark } from './output.ts';

const SILENCE_MS = 3000;

let lastSign = 0;

export function noteSignOfLife(now: number): void {
  lastSign = now;
}

/** Work that has no bar, as its length is not known, prints how far it has got whenever all has been silent for a while. */
export function breakSilences(): void {
  const totals = new Map<Work, number>();
  listen((work, amount) => {
    const total = (totals.get(work) ?? 0) + amount;
    totals.set(work, total);
    if (performance.now() < lastSign + SILENCE_MS) return;
    lastSign = performance.now();
    remark(`${total.toLocaleString('en')} ${work}`);
  });
}

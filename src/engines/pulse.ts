// Long work deep inside a check or a set-up says that it is alive, to whoever cares.
export type Work = 'rounds played' | 'observations of the histories';

let listener: ((work: Work, amount: number) => void) | undefined;

export function listen(to: typeof listener): void {
  listener = to;
}

export function pulse(work: Work, amount: number): void {
  listener?.(work, amount);
}

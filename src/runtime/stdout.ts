// Standard output is for the answer, which may be JSON. All that users' code prints goes to standard error.
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';

let isDiverted = false;
let isOurs = false;

/** Runs code of our own that writes to standard output. */
export function onStdout<Result>(write: () => Result): Result {
  isOurs = true;
  try {
    return write();
  } finally {
    isOurs = false;
  }
}

export function print(text: string): void {
  onStdout(() => process.stdout.write(text));
}

/** From now on in this thread, since users' code may print at any time. `console` writes through the stream. */
export function divertStdout(): void {
  if (isDiverted) return;
  isDiverted = true;
  const { stdout, stderr } = process;
  const { write } = stdout;
  stdout.write = (...args: unknown[]): boolean => {
    if (isOurs) return Reflect.apply(write, stdout, args);
    Reflect.apply(stderr.write, stderr, args);
    // A writer that is told to wait would wait for the wrong stream.
    return true;
  };
  // Loggers write to the descriptor itself.
  for (const name of ['write', 'writeSync', 'writev', 'writevSync', 'writeFileSync', 'appendFileSync'] as const) {
    const diverted = new Proxy(fs[name], {
      apply: (direct, _, [file, ...rest]) => Reflect.apply(direct, fs, [file === 1 && !isOurs ? 2 : file, ...rest]),
    });
    Object.assign(fs, { [name]: diverted });
  }
  syncBuiltinESMExports();
}

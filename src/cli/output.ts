import { stringify } from '../files/stringify.ts';
import { type Whereabouts, whereStarted } from '../formats/shell.ts';
import { print } from '../runtime/stdout.ts';

export const EXIT = { ok: 0, failed: 1, badInput: 2, fault: 3, interrupted: 130 } as const;

/** Prints a command's answer: as one JSON value with `--json`, and otherwise as text. */
export function answer(options: { json?: boolean }, value: unknown, text: string): void {
  print(options.json ? stringify(value) : `${text}\n`);
}

/** Anything that is not the answer goes to standard error. */
export function remark(text: string): void {
  process.stderr.write(`${text}\n`);
}

/** Something in the input that was left out or assumed. */
export function note(text: string): void {
  remark(`note: ${text}`);
}

/** How the user started jadecheck, for the commands that we suggest. */
export function programName(): string {
  if (process.env.npm_lifecycle_event === 'start' && process.env.npm_package_name === 'jadecheck')
    return 'npm start --';
  return process.env.npm_command === 'exec' ? 'npx jadecheck' : 'jadecheck';
}

export const whereabouts = (out?: string): Whereabouts => whereStarted(programName(), out);

/** Says what is odd about a protocol file. Only the main thread does, so that it is said once. */
export function warned<Loaded extends { readonly warnings: readonly string[] }>(protocol: Loaded): Loaded {
  for (const warning of protocol.warnings) remark(`warning: ${warning}`);
  return protocol;
}

/** Since the process began. */
export const elapsed = (): string => `${(performance.now() / 1000).toFixed(1)} s`;

// A refusal that flags can settle. Each flag is tried on the file before it is suggested.
import { InputError } from '../input/error.ts';
import type { Hints } from './table.ts';

/** `when` says for which files it is right, as in "if x is the latitude". */
export type Choice = Hints & { readonly when?: string };

export class Doubt extends InputError {
  readonly choices: readonly Choice[];

  constructor(problem: string, choices: readonly Choice[]) {
    super(problem);
    this.choices = choices;
  }
}

function flagsOf({ columns, coordinates, skipUnplaced }: Hints): string {
  const flags = [columns && `--columns ${columns}`, coordinates && `--coordinates ${coordinates}`];
  return [...flags, skipUnplaced && '--skip-unplaced'].filter(Boolean).join(' ');
}

/** One choice may lead to another doubt, and so on, but there are only three flags. */
const DEEPEST = 3;
const MOST_SUGGESTED = 4;

/** The refusal, with the flags under which `read` succeeds. Where that leaves no real choice, also what stops the others. */
export function withAdvice(doubt: Doubt, read: (added: Hints) => void): InputError {
  const working = new Map<string, string>();
  const obstacles = new Map<string, string>();
  function attempt(choice: Choice, depth: number): void {
    if (working.size === MOST_SUGGESTED) return;
    try {
      read(choice);
      working.set(flagsOf(choice), [flagsOf(choice), choice.when].filter(Boolean).join(' '));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const further = error instanceof Doubt && depth < DEEPEST ? error.choices : [];
      for (const next of further) attempt({ ...choice, ...next }, depth + 1);
      if (further.length === 0 && !obstacles.has(error.message))
        obstacles.set(error.message, `; ${choice.when ?? 'besides'}, ${error.message}`);
    }
  }
  for (const choice of doubt.choices) attempt(choice, 1);
  // No comma or full stop follows a flag, where it would be copied with it.
  const advice = working.size > 0 ? `; give ${[...working.values()].join(' or ')}` : '';
  return new InputError(
    doubt.message + advice + (working.size < 2 ? [...obstacles.values()].slice(0, 2).join('') : ''),
  );
}

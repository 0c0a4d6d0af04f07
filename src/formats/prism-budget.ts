import type { Game } from '../engines/exact/game.ts';
import type { Move } from '../engines/exact/moves.ts';
import { InputError } from '../input/error.ts';
import type { Bound } from '../model/bound.ts';
import { upTo } from '../model/node-set.ts';
import { toFraction } from '../model/ratio.ts';

/** The lines and terms of a PRISM model that hold its adversary to the bound. */
export interface PrismBudget {
  readonly formulas: readonly string[];
  readonly variables: readonly string[];
  guards(move: Move): string[];
  assignments(move: Move): string[];
}

/** Spells the bound out in arithmetic that a reader can check, and that owes nothing to the exact engine's tables. */
export function prismBudget({ window, epsilon }: Bound, { network, moves }: Game): PrismBudget {
  const rounds = moves.length;
  const [free, all] = toFraction(epsilon).map(Number);
  if (2 * all * (rounds + 1) >= 2 ** 31) {
    throw new InputError(`adversary.epsilon: ${epsilon} is too fine for PRISM's integers; give a simpler fraction`);
  }
  // With two choices all nodes are jammed alike, and node 0 keeps the books for them.
  const accounts = moves[0]?.length === 2 ? [0] : upTo(network.points.length);
  const ages = upTo(Math.min(window - 1, rounds)).map((age) => age + 1);
  const allowance = Math.min((all - free) * window, all * rounds);
  // No run owes more. PRISM's symbolic engines also look at states that are never reached: they slow down with the
  // range, and insist that no update leaves it.
  const mostDebt = Math.max(1, free * (rounds - window + 1));
  const jams = ({ jammed }: Move, v: number): number => (jammed >> v) & 1;
  const aged = (move: Move, v: number, age: number): string => (age === 0 ? `${jams(move, v)}` : `j${v}_${age}`);
  return {
    formulas: [
      '',
      `// The bound. jV_K is 1 if node V was jammed K rounds ago. Amounts are in rounds times ${all}, to keep them whole.`,
      `// The worst window that ends now is the last ${window} rounds and, before them, the stretch that most overspent`,
      '// its own share: the debt.',
      ...accounts.map((v) => {
        const recent = ['1', ...ages.map((age) => `j${v}_${age}`)].join('+');
        return `formula mayJam${v} = ${all}*(${recent}) + debt${v} <= ${allowance};`;
      }),
    ],
    variables: accounts.flatMap((v) => [
      `  debt${v} : [0..${mostDebt}] init 0;`,
      ...ages.map((age) => `  j${v}_${age} : [0..1] init 0;`),
    ]),
    guards: (move: Move): string[] => accounts.filter((v) => jams(move, v)).map((v) => `mayJam${v}`),
    assignments: (move: Move): string[] =>
      accounts.flatMap((v) => [
        `(debt${v}'=min(max(debt${v}+${all}*${aged(move, v, ages.length)}-${all - free},0),${mostDebt}))`,
        ...ages.map((age) => `(j${v}_${age}'=${aged(move, v, age - 1)})`),
      ]),
  };
}

// The model is the game before any merging, so PRISM checks the symmetry and the minimisation as well as the sums.
import { type ExactScenario, type Game, gameOf } from '../engines/exact/game.ts';
import { NEVER } from '../engines/exact/machine.ts';
import { type Move, nodesOf, type Outcome, observationOf } from '../engines/exact/moves.ts';
import { describeState } from '../engines/exact/node.ts';
import { outcomeCount } from '../engines/exact/reach.ts';
import { InputError } from '../input/error.ts';
import { requireWithin } from '../input/limits.ts';
import type { Bound } from '../model/bound.ts';
import { upTo } from '../model/node-set.ts';
import { OBSERVATIONS, type ProtocolFactory } from '../model/protocol.ts';
import { toFraction } from '../model/ratio.ts';

export interface PrismFiles {
  readonly model: string;
  /** The expected receptions, then the probability of none. */
  readonly properties: string;
}

export function toPrism(scenario: ExactScenario, rules: ProtocolFactory): PrismFiles {
  const game = gameOf(scenario, rules);
  const { network, node, bound } = game;
  const nodes = upTo(network.points.length);
  const moves = [...new Set(game.moves.flat())];
  requireWithin('prismUpdates', outcomeCount(moves), 'updates in a PRISM model; use fewer nodes');
  const budget = bound && prismBudget(bound, game);
  const model = [
    '// Written by jadecheck. One step is one round: the adversary picks a command, then the coins pick an update.',
    `// Protocol: ${JSON.stringify(scenario.protocol)}`,
    `// Adversary: ${JSON.stringify(scenario.adversary)}`,
    `// Neighbours, by node: ${JSON.stringify(network.neighbours)}`,
    bound ? 'mdp' : 'dtmc',
    '',
    `const int ROUNDS = ${scenario.rounds};`,
    '',
    "// A node's states, as the protocol's own step function reaches them:",
    ...node.states.map(({ state }, number) => `//   ${number}: ${describeState(state)}`),
    ...nodes.flatMap((v) => nodeFormulas(game, v)),
    ...(budget?.formulas ?? []),
    '',
    'module network',
    '  t : [0..ROUNDS] init 0;',
    '  heard : bool init false;',
    ...nodes.map((v) => `  s${v} : [0..${Math.max(node.states.length - 1, 1)}] init ${node.starts[v]};`),
    ...(budget?.variables ?? []),
    ...moves.flatMap((move) => command(game, move, budget)),
    '',
    '  [] t=ROUNDS -> true;',
    'endmodule',
    '',
    'rewards "receptions"',
    ...moves.flatMap((move) => rewards(move, nodes)),
    'endrewards',
  ];
  // Step-bounded operators are computed in exactly that many steps, with no test for convergence to blur them.
  const properties = [
    `"expectedReceptions": R{"receptions"}${bound ? 'min' : ''}=? [ C<=ROUNDS ];`,
    `"probabilityOfNoReception": P${bound ? 'max' : ''}=? [ F<=ROUNDS t=ROUNDS & !heard ];`,
  ];
  return { model: `${model.join('\n')}\n`, properties: `${properties.join('\n')}\n` };
}

function nodeFormulas({ node }: Game, v: number): string[] {
  // An observation that cannot come has probability 0, so any state will do for it.
  const targets = node.next.map((target) => (target === NEVER ? 0 : target));
  const after = (letter: number): number[] => node.outputs.map((_, state) => targets[state * node.letters + letter]);
  return [
    '',
    `// Node ${v}: its sending probability, and its next state after each observation.`,
    `formula p${v} = ${lookup(`s${v}`, node.outputs)};`,
    ...OBSERVATIONS.map((seen, letter) => `formula ${seen}${v} = ${lookup(`s${v}`, after(letter))};`),
  ];
}

/** PRISM has no arrays. A balanced tree of conditions is quick to evaluate and too shallow to overflow its parser. */
function lookup(variable: string, values: readonly number[], first = 0): string {
  if (values.every((value) => value === values[0])) return String(values[0] ?? 0);
  const half = values.length >> 1;
  const [low, high] = [
    lookup(variable, values.slice(0, half), first),
    lookup(variable, values.slice(half), first + half),
  ];
  return `(${variable}<${first + half} ? ${low} : ${high})`;
}

function actionOf({ jammed }: Move): string {
  return jammed === 0 ? 'play' : `jam_${nodesOf(jammed).join('_')}`;
}

function probabilityOf({ senders, chance }: Outcome, nodes: readonly number[]): string {
  const coins = nodes.map((v) => ((senders >> v) & 1 ? `p${v}` : `(1-p${v})`));
  return [...coins, ...(chance === 1 ? [] : [chance])].join('*');
}

function command({ network, moves }: Game, move: Move, budget?: PrismBudget): string[] {
  const nodes = upTo(network.points.length);
  const rounds = upTo(moves.length).filter((round) => moves[round].includes(move));
  const when = rounds.length === moves.length ? 't<ROUNDS' : `(${rounds.map((round) => `t=${round}`).join('|')})`;
  const updates = move.outcomes.map((outcome, index) => {
    const assignments = [
      "(t'=t+1)",
      ...nodes.map((v) => `(s${v}'=${OBSERVATIONS[observationOf(outcome.seen, v)]}${v})`),
      ...(outcome.receptions > 0 ? ["(heard'=true)"] : []),
      ...(budget?.assignments(move) ?? []),
    ];
    const end = index === move.outcomes.length - 1 ? ';' : ' +';
    return `    ${probabilityOf(outcome, nodes)} : ${assignments.join(' & ')}${end}`;
  });
  return ['', `  [${actionOf(move)}] ${[when, ...(budget?.guards(move) ?? [])].join(' & ')} ->`, ...updates];
}

/** PRISM rewards a command, not an update, so each command earns the receptions that it can expect. */
function rewards(move: Move, nodes: readonly number[]): string[] {
  const terms = move.outcomes
    .filter(({ receptions }) => receptions > 0)
    .map((outcome) => `${outcome.receptions}*${probabilityOf(outcome, nodes)}`);
  return [`  [${actionOf(move)}] true : ${terms.join(' + ') || 0};`];
}

/** The lines and terms of a PRISM model that hold its adversary to the bound. */
interface PrismBudget {
  readonly formulas: readonly string[];
  readonly variables: readonly string[];
  guards(move: Move): string[];
  assignments(move: Move): string[];
}

/** Spells the bound out in arithmetic that a reader can check, and that owes nothing to the exact engine's tables. */
function prismBudget({ window, epsilon }: Bound, { network, moves }: Game): PrismBudget {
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

import { budgetRules } from './budget.ts';
import type { Game } from './game.ts';
import { explore, minimise, NEVER, type Stage } from './machine.ts';
import { type Move, type Outcome, observationOf } from './moves.ts';
import { canonicalise, type Symmetry, symmetryOf } from './symmetry.ts';

/** A state of the game has a cell for each node: the class of its budget above the class of its own state. */
const BUDGET_SHIFT = 16;
const NODE_MASK = (1 << BUDGET_SHIFT) - 1;

/** Stands on one state of the game and shows where it leads. Each answer is good until the next call. */
export class Cursor {
  readonly start: Int32Array;
  /** By set of senders: the probability that exactly those send. */
  readonly odds: Float64Array;
  readonly #node: readonly Stage[];
  readonly #budget: readonly Stage[];
  readonly #symmetry: Symmetry;
  /** By node and letter: the two halves of the next cell. */
  readonly #nextNode: Int32Array;
  readonly #nextBudget: Int32Array;
  readonly #successor: Int32Array;
  readonly #scratch: Int32Array;
  /** The nodes whose budget allows no jamming now. */
  #spent = 0;

  constructor({ network, node, moves, bound }: Game) {
    const [nodes, rounds] = [network.points.length, moves.length];
    const { starts, stages } = minimise(node, rounds);
    this.start = Int32Array.from(starts);
    this.odds = new Float64Array(2 ** nodes);
    this.#node = stages;
    this.#budget = minimise(explore(budgetRules(bound, rounds), rounds), rounds).stages;
    // A schedule tells nodes apart. Every other adversary has the same choices under any numbering.
    const scheduleAt = (v: number): string => moves.map(([{ jammed }]) => (jammed >> v) & 1).join('');
    const colours = network.points.map((_, v) => (bound ? '' : scheduleAt(v)));
    this.#symmetry = symmetryOf(network, colours);
    this.#nextNode = new Int32Array(4 * nodes);
    this.#nextBudget = new Int32Array(2 * nodes);
    this.#successor = new Int32Array(nodes);
    this.#scratch = new Int32Array(nodes);
  }

  /** How many classes a node and its budget have when this many rounds have been played. */
  classes(round: number): readonly [node: number, budget: number] {
    return [this.#node[round].outputs.length, this.#budget[round].outputs.length];
  }

  moveTo(round: number, cells: Int32Array): void {
    const node = this.#node[round];
    const budget = this.#budget[round];
    const odds = this.odds;
    odds[0] = 1;
    this.#spent = 0;
    for (let v = 0; v < cells.length; v++) {
      const own = cells[v] & NODE_MASK;
      const room = cells[v] >>> BUDGET_SHIFT;
      for (let seen = 0; seen < 4; seen++) this.#nextNode[4 * v + seen] = node.next[4 * own + seen];
      for (let jam = 0; jam < 2; jam++) this.#nextBudget[2 * v + jam] = budget.next[2 * room + jam] << BUDGET_SHIFT;
      if (budget.next[2 * room + 1] === NEVER) this.#spent |= 1 << v;
      const probability = node.outputs[own];
      for (let senders = 0; senders < 1 << v; senders++) {
        odds[senders | (1 << v)] = odds[senders] * probability;
        odds[senders] *= 1 - probability;
      }
    }
  }

  allows({ jammed }: Move): boolean {
    return (jammed & this.#spent) === 0;
  }

  /** The state after an outcome whose odds are not 0. */
  after({ jammed }: Move, { seen }: Outcome): Int32Array {
    const cells = this.#successor;
    for (let v = 0; v < cells.length; v++) {
      cells[v] = this.#nextNode[4 * v + observationOf(seen, v)] | this.#nextBudget[2 * v + ((jammed >> v) & 1)];
    }
    return cells;
  }

  /** Turns a state into the one that stands for all its symmetric images. */
  canonical(cells: Int32Array): Int32Array {
    canonicalise(cells, this.#symmetry, this.#scratch);
    return cells;
  }
}

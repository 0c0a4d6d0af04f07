// The values of a function that runs on unknown numbers, and how the two sides of an unknown branch are joined.
import { apply, constant, Term } from '../../symbolic/term.ts';

/** The code is outside the subset that can be lifted. */
export class Unliftable extends Error {}

export function refuse(what: string): never {
  throw new Unliftable(what);
}

/** A `Term`, a `Compound`, a function of the code's own, or any value of JavaScript as it is. */
export type Value = unknown;

/** Stands for what cannot be written as a term. Only using it stops the lifting. */
export class Lost {
  readonly what: string;

  constructor(what: string) {
    this.what = what;
  }
}

/** A variable or a property. */
export interface Cell {
  value: Value;
  readonly born: number;
}

/** An object or array that the code made. */
export class Compound {
  readonly cells = new Map<string, Cell>();
  readonly isArray: boolean;
  readonly born: number;
  /** It may be one of two objects, so a write to it could not be followed. */
  shared = false;

  constructor(isArray: boolean, born: number) {
    [this.isArray, this.born] = [isArray, born];
  }
}

export function termOf(value: Value): Term | undefined {
  if (value instanceof Term) return value;
  return typeof value === 'number' || typeof value === 'boolean' ? constant(value) : undefined;
}

interface Branch {
  readonly began: number;
  /** What each older cell that it wrote held before. */
  readonly before: Map<Cell, Value>;
}

export class Memory {
  #clock = 0;
  #sealed = 0;
  readonly #branches: Branch[] = [];

  cell(value: Value): Cell {
    return { value, born: ++this.#clock };
  }

  compound(entries: Iterable<readonly [string, Value]>, isArray = false): Compound {
    const made = new Compound(isArray, ++this.#clock);
    for (const [key, value] of entries) made.cells.set(key, this.cell(value));
    return made;
  }

  /** From now on, nothing made so far may change: a function's only memory is the state that it returns. */
  seal(): void {
    this.#sealed = this.#clock;
  }

  write(cell: Cell, value: Value): void {
    if (cell.born <= this.#sealed) refuse('a change to memory outside the new state');
    const branch = this.#branches.at(-1);
    if (branch && cell.born <= branch.began && !branch.before.has(cell)) branch.before.set(cell, cell.value);
    cell.value = value;
  }

  writeProperty(object: Value, key: string, value: Value): void {
    if (!(object instanceof Compound) || object.born <= this.#sealed)
      refuse('a change to memory outside the new state');
    const cell = object.cells.get(key);
    const isBranching = object.born <= (this.#branches.at(-1)?.began ?? 0);
    if (object.shared || object.isArray || (isBranching && !(cell && termOf(value))))
      refuse('this change to an object');
    if (cell) this.write(cell, value);
    else object.cells.set(key, this.cell(value));
  }

  /** Runs both sides where the test is unknown. Whatever they wrote or gave becomes a choice between the two. */
  fork(test: Term | boolean, yes: () => Value, no: () => Value): Value {
    if (typeof test === 'boolean') return test ? yes() : no();
    const began = this.#clock;
    const sides = [yes, no].map((side) => {
      const before = new Map<Cell, Value>();
      this.#branches.push({ began, before });
      const result = side();
      this.#branches.pop();
      const after = new Map([...before.keys()].map((cell) => [cell, cell.value]));
      for (const [cell, value] of before) cell.value = value;
      return { result, after };
    });
    const join = this.#joining(test, began);
    const changes = [...new Set(sides.flatMap(({ after }) => [...after.keys()]))].map((cell) => ({
      cell,
      values: sides.map(({ after }) => (after.has(cell) ? after.get(cell) : cell.value)),
    }));
    // Objects come last, as joining them reads their properties.
    const rank = ({ values }: (typeof changes)[number]): number => Number(values[0] instanceof Compound);
    for (const { cell, values } of changes.sort((a, b) => rank(a) - rank(b)))
      this.write(cell, join(values[0], values[1]));
    return join(sides[0].result, sides[1].result);
  }

  #joining(test: Term, began: number): (a: Value, b: Value) => Value {
    const joined = new Map<Compound, Compound>();
    const join = (a: Value, b: Value): Value => {
      if (Object.is(a, b)) return a;
      const [x, y] = [termOf(a), termOf(b)];
      if (x && y && (x.sort === 'bool') === (y.sort === 'bool')) return apply('if', test, x, y);
      if (!(a instanceof Compound && b instanceof Compound) || !sameKeys(a, b))
        return new Lost('a value whose kind depends on a condition');
      const both = this.compound(
        [...a.cells].map(([key, { value }]) => [key, join(value, b.cells.get(key)?.value)]),
        a.isArray,
      );
      // The copy may be changed only if it is all that is left of the two.
      for (const side of [a, b]) {
        const twin = joined.get(side);
        if (twin) twin.shared = true;
        both.shared ||= side.born <= began || side.shared || twin !== undefined;
        side.shared = true;
        joined.set(side, both);
      }
      return both;
    };
    return join;
  }
}

function sameKeys(a: Compound, b: Compound): boolean {
  return (
    a.isArray === b.isArray && a.cells.size === b.cells.size && [...a.cells.keys()].every((key) => b.cells.has(key))
  );
}

// A lifted `step` as branch-free vector code. It is exact while every field is within its range, and says when one is not.
import assemble from 'watr/compile';
import { upTo } from '../../../model/node-set.ts';
import type { Parameters } from '../../../model/protocol.ts';
import { type Fields, GAMMA, type Lifted, P_HAT } from '../../../protocols/lift/index.ts';
import { apply, OPERATORS, substituting, subterms, type Term, variable } from '../../../symbolic/term.ts';
import { type Blocks, REACH, sharedMemory } from '../board.ts';
import { Lanes, SHAPES, splat, widen } from './lanes.ts';
import { type Range, type Ranges, rangesGiven, type Width, widthOf } from './ranges.ts';
import { simplifying, specialising } from './simplify.ts';

export interface Plan {
  /** A field without a range is a double. */
  readonly ranges: Fields<Range | undefined>;
  /** The field by which p is looked up. Without one, the step works out p too. */
  readonly level?: string;
  /** Whether no level is negative, and p is known from level 0 to well beyond the highest in use. */
  readonly hasRoom?: boolean;
}

export interface Column {
  readonly field: string;
  readonly isCondition: boolean;
  readonly width: Width;
  /** From the start of a block. */
  readonly offset: number;
  /** A level is the sum of its lane and a byte, whose column follows. */
  readonly isLevel?: boolean;
}

export interface Compiled extends Blocks {
  readonly columns: readonly Column[];
}

/** In the order of their sets in memory. A node in none of them found the channel busy. */
const SIGNALS = (['received', 'sent', 'idle'] as const).map((seen) => variable(seen, 'bool'));
const [RECEIVED, SENT, IDLE] = SIGNALS;

/** A byte holds twice `REACH` and this much more. */
const MOST_STRIDE = 7;

/** Spreads 16 bits of a set over 16 bytes. */
function signal(index: number): string {
  const bits = `(v128.const i8x16${' 1 2 4 8 16 32 64 128'.repeat(2)})`;
  const at = `(i32.add (local.get $signals) (i32.mul (local.get $setBytes) (i32.const ${index})))`;
  const spread = `(i8x16.swizzle (v128.load16_splat ${at}) (v128.const i8x16${' 0'.repeat(8)}${' 1'.repeat(8)}))`;
  return `(i8x16.eq (v128.and ${spread} ${bits}) ${bits})`;
}

/**
 * The most that the level moves in a round, if all that the step does with it is to add something and stop at 0.
 * Such a step works as well on a small part of the level, so long as that part is 0 only when the whole is.
 */
function strideOf(level: Term, nexts: ReadonlyMap<Term, Term>, rangeOf: Ranges): number | undefined {
  const { op, args } = nexts.get(level) as Term;
  if (op !== 'max' || !Object.is(args[1].value, 0) || args[0].op !== '+' || args[0].args[0] !== level) return undefined;
  const change = args[0].args[1];
  const others = [...nexts].map(([field, next]) => (field === level ? change : next));
  const range = rangeOf(change);
  return range && !subterms(...others).includes(level) ? Math.max(-range[0], range[1], 1) : undefined;
}

function write(
  lifted: Lifted,
  { gamma, pHat }: Parameters,
  { ranges, level, hasRoom }: Plan,
): Omit<Compiled, 'step'> & { text: string } {
  let blockBytes = 0;
  const columns = Object.entries(lifted.state).map(([field, { sort }]): Column => {
    const [width, offset, isLevel] = [widthOf(ranges[field]), blockBytes, field === level];
    blockBytes += 2 * width + (isLevel ? 16 : 0);
    return { field, isCondition: sort === 'bool', width, offset, isLevel };
  });
  const column = columns.find(({ isLevel }) => isLevel)?.offset ?? blockBytes;
  if (level === undefined) blockBytes += 128;

  const variables = new Map(columns.map(({ field }) => [lifted.state[field], ranges[field]]));
  const values = new Map([GAMMA, P_HAT].map((term, i) => [term, [gamma, pHat][i]]));
  const wholeRangeOf = rangesGiven(variables);
  const [specialise, simplify] = [specialising(values), simplifying(wholeRangeOf)];
  const nexts = new Map<Term, Term>();
  for (const { field } of columns) {
    const [received, idle, sent, busy] = (['received', 'idle', 'sent', 'busy'] as const).map((seen) =>
      specialise(lifted.step[seen][field]),
    );
    const next = simplify(apply('if', RECEIVED, received, apply('if', IDLE, idle, apply('if', SENT, sent, busy))));
    nexts.set(lifted.state[field], next);
  }

  const stride = level !== undefined && hasRoom && strideOf(lifted.state[level], nexts, wholeRangeOf);
  const splitEvery = stride && stride <= MOST_STRIDE ? Math.floor(REACH / stride) : 0;
  const stepped = columns.map((one): Column => {
    if (!one.isLevel || !splitEvery) return one;
    variables.set(lifted.state[one.field], [0, 2 * REACH]);
    return { ...one, width: 8, offset: one.offset + 64 };
  });
  const rangeOf = rangesGiven(variables);
  const lanes = new Lanes(rangeOf, (term) => {
    const found = stepped.find(({ field }) => lifted.state[field] === term);
    if (!found) return [signal(SIGNALS.indexOf(term))];
    return upTo(found.width / 8).map((i) => `(v128.load offset=${found.offset + 16 * i} (local.get $from))`);
  });
  const effects: string[] = [];
  const failIf = (test: string): number => effects.push(`(local.set $failed (v128.or (local.get $failed) ${test}))`);
  const store = (vectors: readonly string[], offset: number): void => {
    for (const [i, vector] of vectors.entries())
      effects.push(`(v128.store offset=${offset + 16 * i} (local.get $to) ${vector})`);
  };
  function bound(term: Term, width: Width, side: 'min' | 'max', limit: string): void {
    const extreme = lanes.at(term, width).reduce((a, b) => `(${SHAPES[width]}.${side}_s ${a} ${b})`);
    failIf(`(${SHAPES[width]}.${side === 'min' ? 'lt_s' : 'gt_s'} ${extreme} ${limit})`);
  }

  for (const { field, width, offset, isLevel } of stepped) {
    const next = nexts.get(lifted.state[field]) as Term;
    store(lanes.at(next, width), offset);
    if (isLevel && splitEvery) continue;
    const [allowed, found] = [ranges[field], rangeOf(next)];
    if (!allowed) {
      for (const vector of lanes.at(next, 64)) failIf(`(f64x2.ne ${vector} ${vector})`);
      continue;
    }
    if (!found) {
      // Only a whole number comes back from 32 bits as it was.
      const back = lanes.at(next, 32).flatMap((vector) => widen(vector, 32, false));
      for (const [i, vector] of lanes.at(next, 64).entries()) failIf(`(v128.xor ${vector} ${back[i]})`);
    }
    const wide = Math.max(width, Math.min(widthOf(found), 32)) as Width;
    if (isLevel) {
      bound(next, 32, 'min', '(i32x4.splat (local.get $lowest))');
      bound(next, 32, 'max', '(i32x4.splat (local.get $highest))');
    }
    if (!found || found[0] < allowed[0]) bound(next, wide, 'min', splat(allowed[0], wide));
    if (!isLevel && (!found || found[1] > allowed[1])) bound(next, wide, 'max', splat(allowed[1], wide));
  }
  if (level === undefined) {
    const p = lanes.at(substituting((term) => nexts.get(term))(specialise(lifted.probability)), 64);
    store(p, column);
    for (const vector of p) {
      const within = `(v128.and (f64x2.ge ${vector} ${splat(0, 64)}) (f64x2.le ${vector} (f64x2.splat (local.get $rate))))`;
      failIf(`(v128.not ${within})`);
    }
  }

  const advance = (name: string, by: number): string =>
    `(local.set $${name} (i32.add (local.get $${name}) (i32.const ${by})))`;
  const text = `(module
    ${[...lanes.imported].map(([op, operands]) => `(import "js" "${op}" (func (param${' f64'.repeat(operands)}) (result f64)))`).join('')}
    (import "round" "memory" (memory 1))
    (func (export "step")
      ${['from', 'end', 'to', 'signals', 'setBytes', 'lowest', 'highest'].map((name) => `(param $${name} i32)`).join('')}
      (param $rate f64) (result i32)
      (local $failed v128) ${lanes.statements.map((_, i) => `(local $v${i} v128)`).join('')}
      (loop $blocks
        ${[...lanes.statements, ...effects].join('\n')}
        ${advance('from', blockBytes)} ${advance('to', blockBytes)} ${advance('signals', 2)}
        (br_if $blocks (i32.lt_u (local.get $from) (local.get $end))))
      (v128.any_true (local.get $failed))))`;
  return { columns, blockBytes, column, splitEvery, text };
}

/** Remembers the latest results of something dear. */
function recent<Value>(most: number): (key: string, make: () => Value) => Value {
  const known = new Map<string, Value>();
  return (key, make) => {
    const value = known.get(key) ?? make();
    known.delete(key);
    known.set(key, value);
    if (known.size > most) known.delete(known.keys().next().value as string);
    return value;
  };
}

// Runs come in a row with one γ, and many a γ gives the same code.
const byText = recent<Blocks['step']>(256);
const byPlan = new WeakMap<Lifted, ReturnType<typeof recent<Compiled>>>();

export function compile(lifted: Lifted, parameters: Parameters, plan: Plan): Compiled {
  const remember = byPlan.get(lifted) ?? recent<Compiled>(64);
  byPlan.set(lifted, remember);
  return remember(JSON.stringify([parameters, plan]), () => {
    const { text, ...layout } = write(lifted, parameters, plan);
    const imports = { js: OPERATORS, round: { memory: sharedMemory() } };
    const step = byText(
      text,
      () => new WebAssembly.Instance(new WebAssembly.Module(assemble(text)), imports).exports.step,
    );
    return { ...layout, step };
  });
}

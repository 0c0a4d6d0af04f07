// Terms as WebAssembly text for 16 nodes at once: one vector of bytes, or up to eight of doubles.
import { upTo } from '../../../model/node-set.ts';
import type { Operator, Term } from '../../../symbolic/term.ts';
import { type Ranges, type Width, widthOf } from './ranges.ts';

export const SHAPES = { 8: 'i8x16', 16: 'i16x8', 32: 'i32x4', 64: 'f64x2' } as const;

type Names = Partial<Record<Operator, string>>;
const ALIKE: Names = { '+': 'add', '-': 'sub', '*': 'mul', '=': 'eq', neg: 'neg', abs: 'abs' };
const ON_WHOLES: Names = { ...ALIKE, '<': 'lt_s', '<=': 'le_s', min: 'min_s', max: 'max_s' };
/** These round as JavaScript does, and treat NaN and −0 alike. Any other operator is left to JavaScript itself. */
// biome-ignore format: a table
const ON_DOUBLES: Names = {
  ...ALIKE, '/': 'div', '<': 'lt', '<=': 'le', min: 'min', max: 'max', sqrt: 'sqrt', floor: 'floor', ceil: 'ceil', trunc: 'trunc',
};
const ON_BITS: Names = { '&': 'and', '|': 'or', '^': 'xor', and: 'and', or: 'or', not: 'not' };

/** Picks 32-bit lanes out of two vectors. */
function pick(lanes: readonly number[], a: string, b: string): string {
  return `(i8x16.shuffle ${lanes.flatMap((lane) => upTo(4).map((byte) => 4 * lane + byte)).join(' ')} ${a} ${b})`;
}

export function widen(vector: string, from: Width, isCondition: boolean): string[] {
  if (from === 32 && !isCondition)
    return [vector, pick([2, 3, 2, 3], vector, vector)].map((half) => `(f64x2.convert_low_i32x4_s ${half})`);
  const shape = from === 32 ? 'i64x2' : SHAPES[(2 * from) as Width];
  return ['low', 'high'].map((half) => `(${shape}.extend_${half}_${SHAPES[from]}_s ${vector})`);
}

function narrow(a: string, b: string, from: Width, isCondition: boolean): string {
  if (from < 64) return `(${SHAPES[(from / 2) as Width]}.narrow_${SHAPES[from]}_s ${a} ${b})`;
  if (isCondition) return pick([0, 2, 4, 6], a, b);
  return pick([0, 1, 4, 5], `(i32x4.trunc_sat_f64x2_s_zero ${a})`, `(i32x4.trunc_sat_f64x2_s_zero ${b})`);
}

export function splat(value: number, width: Width): string {
  const bits = new BigUint64Array(Float64Array.of(value).buffer)[0];
  if (width === 64) return `(v128.const i64x2 0x${bits.toString(16)} 0x${bits.toString(16)})`;
  return `(v128.const ${SHAPES[width]}${` ${value}`.repeat(128 / width)})`;
}

export class Lanes {
  /** Each sets one local, named by its place here. */
  readonly statements: string[] = [];
  /** The operators that are left to JavaScript, with the number of their operands. */
  readonly imported = new Map<Operator, number>();
  readonly #rangeOf: Ranges;
  readonly #load: (variable: Term) => string[];
  readonly #known = new Map<string, string[]>();

  constructor(rangeOf: Ranges, load: (variable: Term) => string[]) {
    this.#rangeOf = rangeOf;
    this.#load = load;
  }

  /** The term's vectors at this width. A value that does not fit comes out wrong, so the caller must rule that out. */
  at(term: Term, width: Width): string[] {
    const key = `${term.id} ${width}`;
    const vectors = this.#known.get(key) ?? this.#make(term, width).map((text) => this.keep(text));
    this.#known.set(key, vectors);
    return vectors;
  }

  keep(text: string): string {
    return `(local.get $v${this.statements.push(`(local.set $v${this.statements.length} ${text})`) - 1})`;
  }

  /** The width at which a term is worked out: one that holds its operands and its result. */
  #natural(term: Term): Width {
    const operands = term.op === 'if' ? [] : term.args;
    const least = term.op === '*' || term.op === '<<' || term.op === '>>' ? 16 : 8;
    return Math.max(least, ...[term, ...operands].map((part) => widthOf(this.#rangeOf(part)))) as Width;
  }

  #make(term: Term, width: Width): string[] {
    const isCondition = term.sort === 'bool';
    const each = upTo(width / 8);
    if (term.op === 'constant' && width >= widthOf(this.#rangeOf(term)))
      return each.map(() => (isCondition ? splat(term.value ? -1 : 0, 8) : splat(term.value, width)));
    const natural = this.#natural(term);
    if (width > natural) {
      const half = (width / 2) as Width;
      return this.at(term, half).flatMap((vector) => widen(vector, half, isCondition));
    }
    if (width < natural) {
      const wide = this.at(term, (2 * width) as Width);
      return each.map((i) => narrow(wide[2 * i], wide[2 * i + 1], (2 * width) as Width, isCondition));
    }
    if (term.op === 'variable') return this.#load(term);
    const denied = term.op === 'and' ? term.args.findIndex(({ op }) => op === 'not') : -1;
    if (denied >= 0) {
      const [[a], [b]] = [term.args[1 - denied], term.args[denied].args[0]].map((arg) => this.at(arg, 8));
      return [`(v128.andnot ${a} ${b})`];
    }
    const operands = term.args.map((arg) => this.at(arg, width));
    return each.map((i) =>
      this.#operate(
        term,
        width,
        operands.map((vectors) => vectors[i]),
      ),
    );
  }

  #operate({ op: name, args }: Term, width: Width, operands: readonly string[]): string {
    const op = name as Operator;
    const [a, b, c] = operands;
    if (op === 'if') {
      // A full choice takes three instructions on x86.
      if (args[1].value === -1 && Object.is(args[2].value, 0) && width < 64) return a;
      if (Object.is(args[2].value, 0)) return `(v128.and ${b} ${a})`;
      if (Object.is(args[1].value, 0)) return `(v128.andnot ${c} ${a})`;
      if (args[1].value === -1 && width < 64) return `(v128.or ${c} ${a})`;
      if (args[1].value === 1 && args[1].sort !== 'bool' && width < 64)
        return `(${SHAPES[width]}.sub (v128.andnot ${c} ${a}) ${a})`;
      return `(v128.bitselect ${b} ${c} ${a})`;
    }
    if (width < 64 && ON_BITS[op]) return `(v128.${ON_BITS[op]} ${operands.join(' ')})`;
    if (width < 64 && (op === '<<' || op === '>>'))
      return `(${SHAPES[width]}.${op === '<<' ? 'shl' : 'shr_s'} ${a} (i32.const ${this.#rangeOf(args[1])?.[0]}))`;
    const instruction = (width < 64 ? ON_WHOLES : ON_DOUBLES)[op];
    if (instruction) return `(${SHAPES[width]}.${instruction} ${operands.join(' ')})`;
    this.imported.set(op, operands.length);
    const call = (lane: number): string =>
      `(call ${[...this.imported.keys()].indexOf(op)} ${operands.map((vector) => `(f64x2.extract_lane ${lane} ${vector})`).join(' ')})`;
    return `(f64x2.replace_lane 1 (f64x2.splat ${call(0)}) ${call(1)})`;
  }
}

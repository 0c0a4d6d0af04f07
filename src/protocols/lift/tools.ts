// What build and coverage tools add to a function's text. Each is passed over only where it cannot reach a result.
import { types } from 'node:util';
import type { AnyNode, CallExpression } from 'acorn';
import { Compound, refuse, type Value } from './memory.ts';

/** esbuild's `keepNames` gives each function this as its `name`. Lifted code may read no property of its own functions. */
export function isNaming([, key, descriptor]: Value[]): boolean {
  if (key !== 'name' || !(descriptor instanceof Compound)) return false;
  const { cells } = descriptor;
  return cells.size === 2 && typeof cells.get('value')?.value === 'string' && cells.get('configurable')?.value === true;
}

/** Of one of istanbul's `cov_x().s[0]++`, `cov_x().f[0]++` and `cov_x().b[0][1]++`: the call, and the keys that follow it. */
export function counterIn(node: AnyNode): { call: CallExpression; keys: string[] } | undefined {
  if (node.type !== 'UpdateExpression' || node.operator !== '++') return undefined;
  const keys: string[] = [];
  let part: AnyNode = node.argument;
  for (; part.type === 'MemberExpression'; part = part.object) {
    const { property, computed } = part;
    keys.unshift(
      property.type === 'Literal' ? String(property.raw) : !computed && 'name' in property ? property.name : '',
    );
  }
  if (part.type !== 'CallExpression' || part.callee.type !== 'Identifier') return undefined;
  return /^cov_\w+ ([sf]|b \d+) \d+$/.test([part.callee.name, ...keys].join(' ')) ? { call: part, keys } : undefined;
}

const [counted, read] = [new WeakSet<object>(), new WeakSet<object>()];
const SHARED = 'a use of the counters of a coverage tool';

/** Tools put getters and proxies in front of a module's exports, and those only pass a read on. */
const isModule = (object: object): boolean =>
  Reflect.get(object, Symbol.toStringTag) === 'Module' || '__esModule' in object;

/** The code reads these keys from an object that it did not make. A getter could answer otherwise in a later round. */
export function noteRead(object: object, keys: readonly string[]): void {
  for (let one: object | null = object; one; one = Object.getPrototypeOf(one)) {
    const isComputed = types.isProxy(one) || keys.some((key) => Object.getOwnPropertyDescriptor(one, key)?.get);
    if (isComputed && !isModule(object)) refuse('a read from a getter or a proxy');
    if (counted.has(one)) refuse(SHARED);
    read.add(one);
  }
}

/** The code adds to a counter, which must be a plain number in istanbul's record of a file, and one that no lifted code reads. */
export function noteCount(record: Value, keys: readonly string[]): void {
  const own = (object: Value, key: string): Value => Object.getOwnPropertyDescriptor(Object(object), key)?.value;
  if (!own(record, 'statementMap') || typeof keys.reduce(own, record) !== 'number')
    refuse('a change to memory outside the new state');
  const counters = keys.slice(0, -1).reduce(own, record) as object;
  if (read.has(counters)) refuse(SHARED);
  counted.add(counters);
}

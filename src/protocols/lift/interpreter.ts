// Runs the text of live functions on unknown numbers. Whatever is not listed here is refused, with its line.
import type {
  AnyNode,
  Expression,
  Function as FunctionNode,
  MemberExpression,
  Pattern,
  Property,
  SequenceExpression,
  Statement,
} from 'acorn';
import { Term } from '../../symbolic/term.ts';
import { type Cell, Compound, Lost, Memory, refuse, Unliftable, type Value } from './memory.ts';
import { binary, entriesOf, isNothing, NATIVES, negation, truthOf, unary, usable } from './operations.ts';
import { type Source, sourceOf } from './source.ts';
import { counterIn, isNaming, noteCount, noteRead } from './tools.ts';

interface Scope {
  readonly cells: ReadonlyMap<string, Cell>;
  readonly up?: Scope;
  readonly source: Source;
}

class Closure {
  readonly node: FunctionNode;
  readonly scope: Scope;

  constructor(node: FunctionNode, scope: Scope) {
    [this.node, this.scope] = [node, scope];
  }
}

/** The rest of the function, and the rest of it after a `break`. Each gives what the function returns. */
type Rest = () => Value;

const GLOBALS: Record<string, Value> = { Math, Number, Boolean, Object, Infinity, undefined };
/** Far more than any protocol takes, and a fraction of a second. */
const MOST_STEPS = 200_000;
const MOST_DEPTH = 40;

/** An `Unliftable` that already has its line. */
class Located extends Unliftable {}

function declaredBy(node: AnyNode | null): string[] {
  if (node?.type === 'Identifier') return [node.name];
  if (node?.type === 'VariableDeclaration') return node.declarations.flatMap(({ id }) => declaredBy(id));
  if (node?.type === 'FunctionDeclaration') return declaredBy(node.id);
  if (node?.type === 'ObjectPattern') return node.properties.flatMap((p) => declaredBy('value' in p ? p.value : p));
  if (node?.type === 'ArrayPattern') return node.elements.flatMap(declaredBy);
  if (node?.type === 'AssignmentPattern') return declaredBy(node.left);
  return node?.type === 'RestElement' ? declaredBy(node.argument) : [];
}

export interface Place {
  readonly line: number;
  readonly code: string;
}

function placeOf(node: AnyNode, source: Source): Place {
  const [code] = source.text.slice(node.start, node.end).split('\n');
  return { line: source.line + (node.loc?.start.line ?? 1) - 1, code: code.replace(/\s+/g, ' ').slice(0, 60) };
}

function mayLeave(node: Statement | null | undefined): boolean {
  if (node?.type === 'IfStatement') return mayLeave(node.consequent) || mayLeave(node.alternate);
  if (node?.type === 'BlockStatement') return node.body.some(mayLeave);
  return ['ReturnStatement', 'BreakStatement', 'SwitchStatement'].includes(node?.type ?? '');
}

export class Interpreter {
  readonly memory = new Memory();
  /** The places in the code that made each term. */
  readonly origins = new Map<Term, Place[]>();
  /** Each line of the functions that it has run. */
  readonly listing = new Map<number, string>();
  readonly #live = new Map<Value, Closure>();
  #steps = 0;
  #depth = 0;

  call(callee: Value, args: Value[], self?: Value): Value {
    const native = NATIVES.get(callee);
    if (native) return native(args, self);
    if (callee === Object.defineProperty && args[0] instanceof Closure && isNaming(args)) return args[0];
    const { node, scope } = this.#closureOf(usable(callee));
    if (node.async || node.generator) refuse('a function that pauses');
    if (++this.#depth > MOST_DEPTH) refuse('recursion');
    const isArrow = node.type === 'ArrowFunctionExpression';
    const inner = this.#within(scope, [...node.params.flatMap(declaredBy), ...(isArrow ? [] : ['this'])]);
    if (!isArrow) this.#assign('this', self, inner);
    for (const [i, parameter] of node.params.entries()) this.#bind(parameter, args[i], inner);
    const { body } = node;
    const result = body.type === 'BlockStatement' ? this.#run(body, inner, () => undefined) : this.#value(body, inner);
    this.#depth--;
    return result;
  }

  get(object: Value, key: string): Value {
    if (object instanceof Compound) {
      if (object.isArray && key === 'length') return object.cells.size;
      return object.cells.has(key) ? object.cells.get(key)?.value : Reflect.get(object.isArray ? [] : {}, key);
    }
    const isForeign = Object(usable(object)) === object && !(object instanceof Term || object instanceof Closure);
    if (!isForeign) refuse(`the property ${key} of something that is no object`);
    noteRead(object as object, [key]);
    return Reflect.get(object as object, key);
  }

  #closureOf(callee: Value): Closure {
    if (callee instanceof Closure) return callee;
    if (!this.#live.has(callee)) {
      const source = (typeof callee === 'function' && sourceOf(callee)) || refuse('a call of code that has no text');
      const cells = new Map(declaredBy(source.node.id ?? null).map((name) => [name, { value: callee, born: 0 }]));
      // The text was parsed within brackets.
      const brackets = source.text[1] === '{' ? 2 : 1;
      for (const [i, line] of source.text.slice(brackets, -brackets).split('\n').entries())
        this.listing.set(source.line + i, line);
      this.#live.set(callee, new Closure(source.node, { cells, source }));
    }
    return this.#live.get(callee) as Closure;
  }

  #within(up: Scope, names: readonly string[]): Scope {
    return { cells: new Map(names.map((name) => [name, this.memory.cell(undefined)])), up, source: up.source };
  }

  #cell(name: string, scope: Scope | undefined): Cell | undefined {
    return scope && (scope.cells.get(name) ?? this.#cell(name, scope.up));
  }

  #read(name: string, scope: Scope): Value {
    const found = this.#cell(name, scope) ?? scope.source.outer(name);
    if (found) return found.value;
    return Object.hasOwn(GLOBALS, name) ? GLOBALS[name] : refuse(`the global ${name}`);
  }

  #assign(name: string, value: Value, scope: Scope): void {
    this.memory.write(this.#cell(name, scope) ?? refuse('a change to memory outside the new state'), value);
  }

  #key(node: Pick<Property, 'key' | 'computed'> | MemberExpression, scope: Scope): string {
    const written = 'key' in node ? node.key : node.property;
    const key = !node.computed && 'name' in written ? written.name : this.#value(written as Expression, scope);
    const isPlain = typeof key === 'number' || (typeof key === 'string' && key !== '__proto__');
    return isPlain ? String(key) : refuse('a lookup by an unknown number, which must be written as `i === 0 ? a : b`');
  }

  #bind(target: Pattern, value: Value, scope: Scope): void {
    if (target.type === 'Identifier') this.#assign(target.name, value, scope);
    else if (target.type === 'AssignmentPattern')
      this.#bind(target.left, usable(value) === undefined ? this.#value(target.right, scope) : value, scope);
    else if (target.type === 'MemberExpression')
      this.memory.writeProperty(this.#value(target.object as Expression, scope), this.#key(target, scope), value);
    else if (target.type === 'ArrayPattern')
      for (const [i, item] of target.elements.entries()) item && this.#bind(item, this.get(value, String(i)), scope);
    else if (target.type === 'ObjectPattern') {
      const left = new Map(entriesOf(value));
      for (const part of target.properties) {
        if (part.type === 'RestElement') this.#bind(part.argument, this.memory.compound(left), scope);
        else {
          const key = this.#key(part, scope);
          left.delete(key);
          this.#bind(part.value, this.get(value, key), scope);
        }
      }
    } else refuse('a rest parameter');
  }

  #at(node: AnyNode, scope: Scope, work: () => Value): Value {
    try {
      if (++this.#steps > MOST_STEPS) refuse('too many ways through the code');
      return this.#made(work(), node, scope);
    } catch (error) {
      if (!(error instanceof Unliftable) || error instanceof Located) throw error;
      const { line, code } = placeOf(node, scope.source);
      throw new Located(`line ${line} has ${error.message}: ${code}`);
    }
  }

  #made(value: Value, node: AnyNode, { source }: Scope): Value {
    const isMade =
      value instanceof Term && value.args.length > 0 && /(?:Binary|Unary|Call|Assignment|Update)/.test(node.type);
    if (isMade) this.origins.set(value, [...(this.origins.get(value) ?? []), placeOf(node, source)]);
    return value;
  }

  /** Declarations are hoisted, so that both sides of a branch write the same cells. */
  #block(statements: readonly Statement[], up: Scope): Scope {
    const scope = this.#within(up, statements.flatMap(declaredBy));
    for (const node of statements)
      if (node.type === 'FunctionDeclaration') this.#assign(node.id.name, new Closure(node, scope), scope);
    return scope;
  }

  #runAll([first, ...others]: readonly Statement[], scope: Scope, rest: Rest, exit?: Rest): Value {
    return first ? this.#run(first, scope, () => this.#runAll(others, scope, rest, exit), exit) : rest();
  }

  #run(node: Statement | null | undefined, scope: Scope, rest: Rest, exit?: Rest): Value {
    if (!node) return rest();
    return this.#at(node, scope, () => {
      switch (node.type) {
        case 'BlockStatement':
          return this.#runAll(node.body, this.#block(node.body, scope), rest, exit);
        case 'ReturnStatement':
          return node.argument ? this.#value(node.argument, scope) : undefined;
        case 'BreakStatement':
          return exit && !node.label ? exit() : refuse('a jump');
        case 'IfStatement': {
          // The two sides meet again at once, unless one of them may not get that far.
          const after = mayLeave(node) ? rest : () => undefined;
          const side = (branch?: Statement | null) => () => this.#run(branch, scope, after, exit);
          const result = this.memory.fork(this.#test(node.test, scope), side(node.consequent), side(node.alternate));
          return after === rest ? result : rest();
        }
        case 'SwitchStatement': {
          const { cases } = node;
          const bodies = (from: number): Statement[] => cases.slice(from).flatMap(({ consequent }) => consequent);
          const [subject, inner] = [this.#value(node.discriminant, scope), this.#block(bodies(0), scope)];
          const enter = (at: number): Value => this.#runAll(at < 0 ? [] : bodies(at), inner, rest, rest);
          const from = (at: number): Value => {
            if (at === cases.length) return enter(cases.findIndex(({ test }) => !test));
            const { test } = cases[at];
            const matches = test ? truthOf(binary('===', subject, this.#value(test, inner))) : false;
            return this.memory.fork(
              matches,
              () => enter(at),
              () => from(at + 1),
            );
          };
          return from(0);
        }
        case 'VariableDeclaration':
          if (node.kind !== 'let' && node.kind !== 'const')
            refuse(`\`${node.kind}\`, which must be \`let\` or \`const\``);
          for (const { id, init } of node.declarations)
            this.#bind(id, init ? this.#value(init, scope) : undefined, scope);
          return rest();
        case 'ExpressionStatement':
          this.#perform(node.expression, scope);
          return rest();
        case 'FunctionDeclaration':
        case 'EmptyStatement':
          return rest();
        default:
          return refuse(/^(For|While|DoWhile)/.test(node.type) ? 'a loop' : 'a statement of this kind');
      }
    });
  }

  /** An expression whose value is thrown away. */
  #perform(node: Expression, scope: Scope): void {
    const counter = counterIn(node);
    if (counter) noteCount(this.#value(counter.call, scope), counter.keys);
    else if (node.type === 'SequenceExpression') for (const part of node.expressions) this.#perform(part, scope);
    else this.#value(node, scope);
  }

  /** Performs all but the last of `a, b, c`, and gives that. */
  #lastOf({ expressions }: SequenceExpression, scope: Scope): Expression {
    for (const part of expressions.slice(0, -1)) this.#perform(part, scope);
    return expressions[expressions.length - 1];
  }

  /** Where only truth matters, a number and a boolean may stand on the two sides of && and ||. */
  #test(node: Expression, scope: Scope): Term | boolean {
    if (node.type === 'SequenceExpression') return this.#test(this.#lastOf(node, scope), scope);
    if (node.type !== 'LogicalExpression' || node.operator === '??') return truthOf(this.#value(node, scope));
    const [left, isAnd] = [this.#test(node.left, scope), node.operator === '&&'];
    return truthOf(
      this.memory.fork(
        isAnd ? left : negation(left),
        () => this.#test(node.right, scope),
        () => !isAnd,
      ),
    );
  }

  #logic(op: string, left: Value, right: () => Value): Value {
    const goesOn = op === '??' ? isNothing(left) : op === '&&' ? truthOf(left) : negation(truthOf(left));
    return this.memory.fork(goesOn, right, () => left);
  }

  #value(node: Expression, scope: Scope): Value {
    const of = (part: AnyNode): Value => this.#value(part as Expression, scope);
    const set = (target: AnyNode, value: Value): Value => {
      this.#bind(target as Pattern, value, scope);
      return this.#made(value, node, scope);
    };
    return this.#at(node, scope, () => {
      switch (node.type) {
        case 'Literal':
          return node.regex || node.bigint ? refuse('a literal of this kind') : node.value;
        case 'TemplateLiteral':
          node.expressions.forEach(of);
          return new Lost('text');
        case 'Identifier':
          return this.#read(node.name, scope);
        case 'ThisExpression':
          return (this.#cell('this', scope) ?? refuse('`this`')).value;
        case 'ChainExpression':
          return of(node.expression);
        case 'MemberExpression': {
          const object = of(node.object);
          return node.optional && isNothing(object) ? undefined : this.get(object, this.#key(node, scope));
        }
        case 'ArrayExpression':
          return this.memory.compound(
            node.elements.map((item, i) => [String(i), item ? of(item) : undefined]),
            true,
          );
        case 'ObjectExpression':
          return this.memory.compound(
            node.properties.flatMap((part): [string, Value][] => {
              if (part.type === 'SpreadElement') return entriesOf(of(part.argument));
              return part.kind === 'init' ? [[this.#key(part, scope), of(part.value)]] : refuse('a getter or setter');
            }),
          );
        case 'FunctionExpression':
        case 'ArrowFunctionExpression': {
          const own = this.#within(scope, declaredBy(node.id ?? null));
          const closure = new Closure(node, own);
          if (node.id) this.#assign(node.id.name, closure, own);
          return closure;
        }
        case 'CallExpression': {
          const { callee } = node;
          const self = callee.type === 'MemberExpression' ? of(callee.object) : undefined;
          const called = callee.type === 'MemberExpression' ? this.get(self, this.#key(callee, scope)) : of(callee);
          return node.optional && isNothing(called) ? undefined : this.call(called, node.arguments.map(of), self);
        }
        case 'SequenceExpression':
          return of(this.#lastOf(node, scope));
        case 'ConditionalExpression':
          return this.memory.fork(
            this.#test(node.test, scope),
            () => of(node.consequent),
            () => of(node.alternate),
          );
        case 'LogicalExpression':
          return this.#logic(node.operator, of(node.left), () => of(node.right));
        case 'BinaryExpression':
          return binary(node.operator, of(node.left), of(node.right));
        case 'UnaryExpression':
          return unary(node.operator, of(node.argument));
        case 'UpdateExpression': {
          const before = unary('+', of(plain(node.argument)));
          const after = set(node.argument, binary(node.operator[0], before, 1));
          return node.prefix ? after : before;
        }
        case 'AssignmentExpression': {
          const [op, left] = [node.operator.slice(0, -1), plain(node.left)];
          if (['||', '&&', '??'].includes(op)) return this.#logic(op, of(left), () => set(left, of(node.right)));
          return set(left, op ? binary(op, of(left), of(node.right)) : of(node.right));
        }
        default:
          return refuse('an expression of this kind');
      }
    });
  }
}

/** The target of an assignment is looked at twice, so looking must have no effect. */
function plain(target: AnyNode): AnyNode {
  if (target.type !== 'MemberExpression') return target;
  const isPlain = [target.object, target.property].every(({ type }) => type === 'Identifier' || type === 'Literal');
  return isPlain ? target : refuse('an assignment of this kind');
}

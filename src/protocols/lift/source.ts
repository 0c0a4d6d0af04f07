// What V8 knows of a live function: its text, its line, and the variables that it closes over.
import type { Runtime } from 'node:inspector';
import { runInThisContext } from 'node:vm';
import type { Function as FunctionNode, ObjectExpression, Property } from 'acorn';
import { required } from '../../runtime/package.ts';

export interface Source {
  readonly node: FunctionNode;
  /** What `node` was parsed from. */
  readonly text: string;
  /** The line of its file on which it starts, from 1. */
  readonly line: number;
  /** The value that it sees under a name that it does not declare, unless that is a global. */
  outer(name: string): { readonly value: unknown } | undefined;
}

/** Values pass to and from the inspector through this global, which is there only meanwhile. */
const HATCH = 'jadecheck: the function being lifted';
/** The inspector sees the main context's globals. Jest runs this module in another context. */
const MAIN: object = runInThisContext('globalThis');

type Look = (remote?: Runtime.RemoteObject) => Runtime.GetPropertiesReturnType;

/** The session is within the process, and opens no port. */
function inspecting<Result>(
  live: object,
  read: (
    slot: (name: string) => Runtime.RemoteObject | undefined,
    look: Look,
    fetch: (remote: Runtime.RemoteObject) => unknown,
  ) => Result,
): Result {
  const session = new (required<typeof import('node:inspector')>('node:inspector').Session)();
  function ask<Answer>(method: string, params: object): Answer {
    let [failure, answer]: unknown[] = [];
    session.post(method, params, (error, result) => {
      [failure, answer] = [error, result];
    });
    if (failure) throw failure;
    return answer as Answer;
  }
  const look: Look = (remote) => ask('Runtime.getProperties', { objectId: remote?.objectId, ownProperties: true });
  session.connect();
  try {
    Reflect.set(MAIN, HATCH, live);
    const { result } = ask<Runtime.EvaluateReturnType>('Runtime.evaluate', { expression: `globalThis['${HATCH}']` });
    const slots = look(result).internalProperties ?? [];
    return read(
      (wanted) => slots.find(({ name }) => name === wanted)?.value,
      look,
      ({ objectId, unserializableValue, value }) => {
        ask('Runtime.callFunctionOn', {
          objectId: result.objectId,
          functionDeclaration: `(value) => { globalThis['${HATCH}'] = value; }`,
          arguments: [objectId ? { objectId } : unserializableValue ? { unserializableValue } : { value }],
        });
        return Reflect.get(MAIN, HATCH);
      },
    );
  } finally {
    Reflect.deleteProperty(MAIN, HATCH);
    session.disconnect();
  }
}

/** A method's text parses only inside an object. */
function parsed(code: string): Pick<Source, 'node' | 'text'> | undefined {
  const { parseExpressionAt } = required<typeof import('acorn')>('acorn');
  for (const text of [`(${code})`, `({${code}})`]) {
    try {
      const node = parseExpressionAt(text, 0, {
        ecmaVersion: 'latest',
        locations: true,
        allowImportExportEverywhere: true,
      });
      const inner = text[1] === '{' ? ((node as ObjectExpression).properties[0] as Property).value : node;
      if (inner.type === 'FunctionExpression' || inner.type === 'ArrowFunctionExpression') return { node: inner, text };
    } catch {
      // The other form is tried next.
    }
  }
  return undefined;
}

/** Undefined for a function with no text of its own: a native or bound one, or a class. */
export function sourceOf(live: object): Source | undefined {
  const syntax = parsed(Function.prototype.toString.call(live));
  if (!syntax) return undefined;
  const known = new Map<string, ReturnType<Source['outer']>>();
  const find: Source['outer'] = (wanted) =>
    inspecting(live, (slot, look, fetch) => {
      for (const { value: scope } of look(slot('[[Scopes]]')).result) {
        if (!scope?.objectId || scope.description === 'Global') continue;
        const found = look(scope).result.find(({ name }) => name === wanted)?.value;
        if (found) return { value: fetch(found) };
      }
      return undefined;
    });
  return {
    ...syntax,
    line: inspecting(live, (slot) => slot('[[FunctionLocation]]')?.value.lineNumber + 1),
    outer: (name) => (known.has(name) ? known : known.set(name, find(name))).get(name),
  };
}

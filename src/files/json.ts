import { printParseErrorCode, visit } from 'jsonc-parser';
import { InputError } from '../input/error.ts';
import { LIMITS, requireWithin } from '../input/limits.ts';
import { excerpt, inFile, lineAt, type Note, readDecoded } from './text.ts';

export function readJson(path: string, note?: Note): unknown {
  const { text, guessed } = readDecoded(path);
  if (guessed) note?.(`${path}: the encoding is a guess; if a name comes out wrong, save the file as UTF-8`);
  return inFile(path, () => parseJson(text));
}

/** JSON, in which comments and trailing commas are forgiven. A key that comes twice is not: one value would be lost. */
export function parseJson(text: string): unknown {
  if (text.trim() === '') throw new InputError('is empty; expected JSON');
  const keys = countKeys(text);
  try {
    const value: unknown = JSON.parse(text);
    if (keysIn(value) === keys) return value;
  } catch {
    // JSON.parse is the faster by far, but does not always say where it stopped.
  }
  return parseSlowly(text);
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** A value from a user's file, short enough for a message. */
export function shown(value: unknown): string {
  if (Array.isArray(value) && value.length > 10) return `a list of ${value.length.toLocaleString('en')}`;
  const text = typeof value === 'number' ? String(value) : JSON.stringify(value);
  return text.length > 60 ? `${text.slice(0, 60)}…` : text;
}

function faultAt(text: string, offset: number, message: string): InputError {
  return new InputError(`line ${lineAt(text, offset)}: ${message}`);
}

function tooDeep(text: string, offset: number): InputError {
  return faultAt(text, offset, `more than the limit of ${LIMITS.nesting} levels of nesting`);
}

/** Counts the colons outside strings and comments, and refuses too deep or too large a value before anything is built. */
function countKeys(text: string): number {
  let [keys, depth, containers, commas] = [0, 0, 0, 0];
  for (let at = 0; at < text.length; at++) {
    const mark = text[at];
    if (mark === '"') for (at++; at < text.length && text[at] !== '"'; ) at += text[at] === '\\' ? 2 : 1;
    else if (mark === ':') keys++;
    else if (mark === ',') requireWithin('jsonValues', ++commas, 'values in a file');
    else if (mark === ']' || mark === '}') depth--;
    else if (mark === '[' || mark === '{') {
      if (++depth > LIMITS.nesting) throw tooDeep(text, at);
      requireWithin('jsonContainers', ++containers, 'lists and records in a file');
    } else if (mark === '/') at = text.indexOf(text[at + 1] === '*' ? '*/' : '\n', at + 1) + 1 || text.length;
  }
  return keys;
}

function keysIn(value: unknown): number {
  if (typeof value !== 'object' || value === null) return 0;
  const children: unknown[] = Array.isArray(value) ? value : Object.values(value);
  return children.reduce<number>((keys, child) => keys + keysIn(child), children === value ? 0 : children.length);
}

function parseSlowly(text: string): unknown {
  const result: unknown[] = [];
  const open: (unknown[] | Record<string, unknown>)[] = [result];
  let key = '';
  const add = (value: unknown): void => {
    const parent = open[open.length - 1];
    if (Array.isArray(parent)) parent.push(value);
    // Assignment would take the key "__proto__" for the prototype.
    else Object.defineProperty(parent, key, { value, enumerable: true, writable: true, configurable: true });
  };
  const begin = (child: (typeof open)[number], offset: number): void => {
    if (open.length > LIMITS.nesting) throw tooDeep(text, offset);
    add(child);
    open.push(child);
  };
  visit(
    text,
    {
      onObjectBegin: (offset) => begin({}, offset),
      onArrayBegin: (offset) => begin([], offset),
      onObjectEnd: () => void open.pop(),
      onArrayEnd: () => void open.pop(),
      onLiteralValue: add,
      onObjectProperty(name, offset) {
        key = name;
        if (Object.hasOwn(open[open.length - 1], key)) {
          throw faultAt(text, offset, `the key ${excerpt(key)} comes twice; keep one`);
        }
      },
      onError(code, offset, length) {
        const fault = printParseErrorCode(code).replace(/\B[A-Z]/g, ' $&');
        const found = length > 0 ? excerpt(text.slice(offset, offset + length)) : 'the end of the file';
        throw faultAt(text, offset, `not valid JSON: ${fault.toLowerCase()} at ${found}`);
      },
    },
    { allowTrailingComma: true },
  );
  return result[0];
}

import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { onTestFinished } from 'vitest';
import { InputError } from '../../src/input/error.ts';

let folder: string | undefined;

/** A file in a folder that lasts as long as the test. */
export function saved(content, name = 'input') {
  if (!folder) {
    folder = mkdtempSync(join(tmpdir(), 'jadecheck-formats-'));
    onTestFinished(() => {
      rmSync(folder, { recursive: true });
      folder = undefined;
    });
  }
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

export const RUNS = { seed: 1, numRuns: process.env.CI ? 500 : 60 };

const ENCODERS = [
  (text) => Buffer.from(text),
  (text) => Buffer.from(`\ufeff${text}`),
  (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  (text) => Buffer.from(text, 'utf16le'),
];

/** A way to turn text into bytes: an encoding and a line end. */
export const saving = fc.tuple(fc.constantFrom(...ENCODERS), fc.constantFrom('\n', '\r\n', '\r')).map(
  ([encode, end]) =>
    (text) =>
      encode(text.replaceAll('\n', end)),
);

const SPLINTERS = [
  ...'"\',;\t\n #<>&[]{}:-.0\\/\0\xff',
  '',
  '1e999',
  'null',
  '[]',
  '{}',
  '"__proto__"',
  '9999999999',
  '-1',
];

/** A few cuts, swaps and insertions, and perhaps a lost end. */
export function damaged(texts) {
  const edit = fc.tuple(fc.nat(), fc.nat(6), fc.constantFrom(...SPLINTERS));
  const edits = fc.array(fc.noBias(edit), { minLength: 1, maxLength: 3 });
  return fc.tuple(texts, edits, fc.nat(9), fc.noBias(fc.nat())).map(([text, changes, cut, end]) => {
    let result = text;
    for (const [at, length, splinter] of changes) {
      const start = at % (result.length + 1);
      result = result.slice(0, start) + splinter + result.slice(start + length);
    }
    return cut === 9 ? result.slice(0, end % (result.length + 1)) : result;
  });
}

/** The reader's result, or nothing if it refused as it should: briefly, and naming the file. Anything else is thrown. */
export function unlessRefused(read, path) {
  try {
    return read(path);
  } catch (error) {
    if (error instanceof InputError && error.message.startsWith(path) && error.message.length < 800) return undefined;
    throw error;
  }
}

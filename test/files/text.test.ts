import { truncateSync } from 'node:fs';
import { dirname } from 'node:path';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readJson } from '../../src/files/json.ts';
import { readText } from '../../src/files/text.ts';
import { LIMITS } from '../../src/input/limits.ts';
import { damaged, RUNS, saved, saving, unlessRefused } from '../formats/scratch.ts';

test.each([
  ['Windows-1252', Buffer.from('Caf\xe9 \x80', 'latin1'), 'Café €'],
  [
    'a declared code page',
    Buffer.from('<?xml encoding="windows-1251"?>\xc4', 'latin1'),
    '<?xml encoding="windows-1251"?>Д',
  ],
  ['UTF-8 with a stray byte', Buffer.concat([Buffer.from('éé'), Buffer.of(0xa0)]), 'éé\ufffd'],
  ['joined files', '\ufeffa\r\n\ufeffb\r\r\n\x1a', 'a\nb\n'],
])('reads %s', (_, bytes, text) => expect(readText(saved(bytes))).toBe(text));

test('says why a file cannot be read', () => {
  expect(() => readText(`${saved('')}.missing`)).toThrow('input.missing: no such file');
  expect(() => readText(dirname(saved('')))).toThrow('is a folder');
  expect(() => readText(saved(gzipSync('1 2')))).toThrow('gzip');
  expect(() => readText(saved('a long first line\nb\0'))).toThrow('line 2: found a zero byte');
  const large = saved('', 'large');
  truncateSync(large, LIMITS.fileBytes + 1);
  expect(() => readText(large)).toThrow('limit of 100,000,000 bytes');
});

const json = fc.jsonValue({ maxDepth: 4 }).map((value) => JSON.stringify({ value }, null, 1));

test('JSON reads back the same, however it is saved, with comments or without', () => {
  fc.assert(
    fc.property(json, saving, fc.constantFrom('', '// a "note: [\n', '/* { " */'), (text, save, comment) => {
      expect(readJson(saved(save(comment + text)))).toEqual(JSON.parse(text));
    }),
    RUNS,
  );
});

test('damaged JSON is read or refused', () => {
  fc.assert(
    fc.property(damaged(json), (text) => void unlessRefused(readJson, saved(text))),
    RUNS,
  );
});

test.each([
  ['{\n"a": 1\n"b": 2}', 'line 3: not valid JSON: comma expected'],
  ['{"a": [1,\n', 'line 2: not valid JSON'],
  ['{"a": 1,\n"a": 2}', 'line 2: the key "a" comes twice'],
  ['['.repeat(1e6), 'line 1: more than the limit of 64 levels'],
  [' \n', 'is empty'],
])('refuses bad JSON (%#)', (text, message) => expect(() => readJson(saved(text))).toThrow(message));

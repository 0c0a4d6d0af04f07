import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import * as library from 'jadecheck';
import { expect, it } from 'vitest';
import { fixture, json, lost } from './fixtures.ts';

const TSC = fileURLToPath(new URL('../../node_modules/typescript/bin/tsc', import.meta.url));

it('every released function is still exported', () => {
  const functions = Object.entries(library).flatMap(([name, value]) => (typeof value === 'function' ? [name] : []));
  expect(lost(json('released-v1/exports.json'), functions)).toEqual([]);
});

it('a user of every released signature still compiles against the built declarations', () => {
  const args = [TSC, '--project', fixture('released-v1'), '--listFiles'];
  const { status, stdout } = spawnSync(process.execPath, args, { encoding: 'utf8' });
  expect(stdout.split('\n').filter((line) => line.includes('error TS'))).toEqual([]);
  expect(status).toBe(0);
  expect(stdout).toContain('/dist/index.d.ts');
});

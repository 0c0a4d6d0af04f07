import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import * as library from 'jadecheck';
import { expect, it } from 'vitest';
import { fixture, json, lost, RELEASES } from './fixtures.ts';

const TSC = fileURLToPath(new URL('../../node_modules/typescript/bin/tsc', import.meta.url));

it.each(RELEASES)('every function of %s is still exported', (release) => {
  const functions = Object.entries(library).flatMap(([name, value]) => (typeof value === 'function' ? [name] : []));
  expect(lost(json(`${release}/exports.json`), functions)).toEqual([]);
});

it.each(RELEASES)('a user of every signature of %s still compiles against the built declarations', (release) => {
  const args = [TSC, '--project', fixture(release), '--listFiles'];
  const { status, stdout } = spawnSync(process.execPath, args, { encoding: 'utf8' });
  expect(stdout.split('\n').filter((line) => line.includes('error TS'))).toEqual([]);
  expect(status).toBe(0);
  expect(stdout).toContain('/dist/index.d.ts');
});

// Files as the first release saved them. They are never regenerated: every later release must still open them.
import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { claims } from '../../bin/claims.ts';
import { simulate } from '../../src/engines/scenario.ts';
import { replayAgainst } from '../../src/evidence/judge.ts';
import { findClaim } from '../../src/evidence/select.ts';
import { resultsOf } from '../../src/formats/results.ts';
import { readSaved } from '../../src/formats/saved.ts';
import { readScenario } from '../../src/formats/scenario.ts';
import { JADE, judged } from '../claims/checking.ts';

const fixture = (name) => fileURLToPath(new URL(`../fixtures/${name}`, import.meta.url));
const json = (name) => JSON.parse(readFileSync(fixture(name), 'utf8'));

it.each(readdirSync(fixture('counterexamples-v1')))('%s opens whole, and still violates its claim', (name) => {
  const saved = readSaved(fixture(`counterexamples-v1/${name}`));
  expect(saved).toEqual(json(`counterexamples-v1/${name}`));
  expect(replayAgainst(findClaim(claims, saved.claim), saved, JADE).violated).toBe(true);
});

it('a scenario opens whole, and runs', () => {
  const scenario = readScenario(fixture('scenario-v1.json'));
  expect(scenario).toEqual(json('scenario-v1.json'));
  expect(simulate(scenario, JADE.rules).unjammed(0)).toBe(60);
});

it('results keep every field that they had', () => {
  const fields = (value, path = '') =>
    typeof value === 'object' && value !== null
      ? Object.entries(value).flatMap(([key, part]) => fields(part, Array.isArray(value) ? path : `${path}.${key}`))
      : [`${path}: ${typeof value}`];
  const released = json('results-v1.json');
  const ids = released.claims.map(({ id }) => id);
  const run = { seed: 2, effort: 'quick', protocol: { name: 'jade' }, claims: ids };
  expect(fields(resultsOf({ run, judgements: ids.map((id) => judged(id)) }))).toEqual(
    expect.arrayContaining(fields(released)),
  );
});

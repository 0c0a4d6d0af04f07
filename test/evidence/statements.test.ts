// What the kernel has proved must also be so in small networks, where it is worked out without the kernel.
import { readdirSync } from 'node:fs';
import { expect, it } from 'vitest';
import { claims } from '../../lemmas/index.ts';
import { derivationOf, scopeOf } from '../../src/evidence/proof/tactics/steps.ts';
import jade from '../../src/model/jade.ts';
import { parse } from '../../src/symbolic/formula.ts';
import { tried } from './worlds.ts';

const ARGUMENTS = new URL('../../lemmas/arguments/', import.meta.url);
const files = await Promise.all(readdirSync(ARGUMENTS).map((file) => import(new URL(file, ARGUMENTS).pathname)));

/** Those of the claims and of the shared arguments, and all that their proofs use. */
function provedLemmas() {
  const lemmas = new Set([
    ...claims.flatMap(({ checks }) => checks.flatMap(({ lemma }) => lemma ?? [])),
    ...files.flatMap(Object.values).filter((one) => one.shows && typeof one.proof === 'function'),
  ]);
  for (const lemma of lemmas) for (const { used } of derivationOf(lemma, jade).lines) if (used) lemmas.add(used.lemma);
  return [...lemmas];
}

/** Each formula that a statement shows, tried on its own. */
function triedInTurn(statement) {
  const term = (text) => parse(text, scopeOf(statement));
  const premises = (statement.given ?? []).map(term);
  return statement.shows.map((text) => ({ text, ...tried({ premises, says: term(text) }) }));
}

it('no proved statement fails in a small network, and most can be evaluated there', async ({ annotate }) => {
  const results = provedLemmas().flatMap(triedInTurn);
  expect(results.filter(({ counterexample }) => counterexample)).toEqual([]);
  const evaluated = results.filter(({ cases }) => cases > 0);
  await annotate(`${evaluated.length} of ${results.length} formulas could be evaluated`);
  expect(evaluated.length).toBeGreaterThanOrEqual(30);
});

it.each([
  [['0 < γ'], 'Pr_t[idle(v, t)] = [¬jammed(v, t)]·Pr_t[senders(N(v), t) = 0]'],
  [['0 < p̂ ≤ 1/24'], 'Pr_t[senders(S, t) = 1] ≤ Pr_t[senders(S, t) = 0]·contention(S, t)'],
  [['t < H'], 'v ∈ S ⇒ contention(N(v), t) ≥ contention(S, t) − p̂'],
])('a statement that is nearly true fails there: given %s, %s', (given, text) => {
  const statement = { premises: given.map((one) => parse(one, scopeOf({}))), says: parse(text, scopeOf({})) };
  expect(tried(statement, { wanted: 20 }).counterexample).toBeDefined();
});

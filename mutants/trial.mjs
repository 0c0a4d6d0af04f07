import { resolve } from 'node:path';
import { createJiti } from 'jiti';
import { compare } from '../dist/index.js';
import { claims } from '../dist/lemmas/index.js';
import { runTask, tasksOf } from '../dist/src/evidence/judge.js';
import { holds } from '../dist/src/evidence/verdict.js';

const rulesOf = (source) =>
  createJiti(import.meta.url, { fsCache: false, moduleCache: false }).evalModule(source, {
    filename: resolve('mutant.ts'),
  }).default;

/** Compares one entry of the catalogue with Jade, as `jadecheck compare --effort quick` does. */
export default function trial({ source }) {
  const { report: _, ...result } = compare(rulesOf(source));
  return result;
}

/** The claims that promise something of Jade, and that `check --effort quick` refutes for this entry. */
export function refuted({ name, source }) {
  const subject = { name, rules: rulesOf(source) };
  const isRefuted = (claim) =>
    tasksOf(claim, 'quick').some((task) => runTask(claim, task, subject, { seed: 1, effort: 'quick' }).refutation);
  return claims
    .filter((claim) => claim.tests && !claim.descriptive && holds(claim.expected) && isRefuted(claim))
    .map(({ id }) => id);
}

// Jade keeps its proofs however its numbers are spelled.
import { readFileSync } from 'node:fs';
import { transformSync } from 'esbuild';
import { expect, it } from 'vitest';
import { claims } from '../../lemmas/index.ts';
import { compareProof, hasSharedProof } from '../../src/compare/claims.ts';
import { withOnePower } from '../../src/evidence/proof/code/powers.ts';
import jade from '../../src/model/jade.ts';
import { lift } from '../../src/protocols/lift/index.ts';
import { evaluating } from '../../src/symbolic/term.ts';
import { mutant, QUICK } from '../compare/variants.ts';

const JADE = readFileSync(new URL('../../src/model/jade.ts', import.meta.url), 'utf8');
const [P, CAP] = ['pHat * (1 + gamma) ** -level', 'Math.floor(2 ** (1 / (4 * gamma)) * (1 + 1e-13))'];

function jadeWith(old, replacement, options = {}) {
  expect(JADE).toContain(old);
  const { code } = transformSync(JADE.replace(old, replacement), { loader: 'ts', format: 'cjs', ...options });
  return new Function('module', `${code}; return module.exports.default`)({});
}

function lost(rules, ids) {
  const subjects = [rules, jade].map((one) => ({ name: 'jade', rules: one }));
  const chosen = claims.filter(({ id }) => !ids || ids.includes(id));
  const proofs = chosen.filter(hasSharedProof).map((claim) => compareProof(claim, subjects, QUICK).change);
  expect(proofs.length).toBeGreaterThanOrEqual(ids?.length ?? 10);
  return proofs.filter(({ outcome }) => outcome !== 'kept');
}

// ALL_PROOFS=1 tries every proof. These read p, T and the cap in each way that the others do.
const SOME = process.env.ALL_PROOFS ? undefined : ['invariant.recovery', 'invariant.counter', 'invariant.window'];

it.each([
  [P, 'pHat * Math.pow(1 / (1 + gamma), level)'],
  [P, 'pHat / (1 + gamma) ** level'],
  [P, '(1 / (gamma + 1) ** level) * pHat'],
  [P, 'pHat * Math.exp(-level * Math.log(1 + gamma))'],
  [P, 'pHat / Math.exp(Math.log1p(gamma) * level)'],
  [P, 'pHat * Math.exp(level * Math.log(1 / (1 + gamma)))'],
  [P, 'Math.exp(Math.log(pHat) - level * Math.log1p(gamma))'],
  [P, 'pHat * 2 ** (-level * Math.log2(1 + gamma))'],
  [CAP, 'Math.floor(2 ** (1 / (4 * gamma)) + 1e-9)'],
  [CAP, 'Math.floor(Math.pow(2, 0.25 / gamma) + Number.EPSILON)'],
])('%s may be written %s', (old, replacement) => {
  expect(lost(jadeWith(old, replacement), SOME)).toEqual([]);
});

it.each([
  'pHat * Math.pow(1 / (1 + gamma), 2 * level)',
  'pHat * Math.pow(0.5 / (1 + gamma), level)',
  'pHat * Math.exp(-level * Math.log2(1 + gamma))',
  'pHat * 2 ** (-level * Math.log1p(gamma))',
  'pHat * Math.exp(-level * gamma)',
  'Math.exp(-(Math.log(2 / pHat) + level * Math.log(1 + gamma)))',
  '(pHat * (1 + gamma) ** -level) ** 2 / (1 + gamma)',
])('%s is another p, and is read as that', (p) => {
  const rules = jadeWith(P, p);
  const read = evaluating({ γ: 0.3, p̂: 0.04, 'state.level': 7 })(withOnePower(lift(rules).probability));
  expect(read / rules({ gamma: 0.3, pHat: 0.04 }).sendProbability({ level: 7 })).toBeCloseTo(1, 12);
  expect(lost(rules, ['invariant.recovery'])).toHaveLength(1);
});

it.each([false, true])('keepNames changes no term, with minify %s', (minify) => {
  const [named, plain] = [true, false].map((keepNames) => lift(jadeWith(P, P, { keepNames, minify })));
  expect(named.probability).toBe(lift(jade).probability);
  expect(named.step).toEqual(plain.step);
});

it.each([
  ['cov_a().s[0]++; cov_a().b[0][1]++;', undefined],
  ['cov_a().s[0]++; if (counts[0] > 1e9) return 1;', 'counters of a coverage tool'],
  ['if ({ ...counts }[0] > 1e9) return 1; cov_a().s[0]++;', 'counters of a coverage tool'],
  ['if (cov_a().s[0]++ > 1e9) return 1;', 'an assignment of this kind'],
  ['cov_b().s[0]++;', 'a change to memory'],
  ["const f = () => 1; Object.defineProperty(f, 'name', { value: 'g', configurable: true }); f.name;", 'property name'],
  ["Object.defineProperty(counts, 'name', { value: 'g', configurable: true });", 'no text'],
])('what only looks like the work of a tool is refused: %s', (body, refusal) => {
  const rules = new Function(`const counts = { 0: 0 }, record = { statementMap: {}, s: counts, b: { 0: [0, 0] } };
    const cov_a = () => record, other = { s: [0] }, cov_b = () => other;
    return ({ pHat }) => ({ name: 'x', initial: {}, step: (state) => state, sendProbability() { ${body} return pHat; } })`)();
  expect(lift(rules).message).toEqual(refusal && expect.stringContaining(refusal));
});

it('a stored p is shown the rewrite that can be proved', () => {
  expect(lost(mutant('p is stored, and underflows'), ['invariant.recovery'])[0].failure).toContain(P);
});

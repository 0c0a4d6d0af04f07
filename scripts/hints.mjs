// Proves every claim for Jade, and saves the few products that each step needs. With --check it fails if that changes anything.
import { readFileSync, writeFileSync } from 'node:fs';
import { init } from 'z3-solver';
import { claims } from '../dist/lemmas/index.js';
import { used } from '../dist/src/evidence/proof/tactics/hints.js';
import { derivationOf } from '../dist/src/evidence/proof/tactics/steps.js';
import jade from '../dist/src/model/jade.js';

const FILE = 'lemmas/hints.json';
const { Z3 } = await init();

/** The places of the products that the question cannot do without. */
async function neededIn(question) {
  let place = 0;
  const named = question.replace(
    /^\(assert (\(signs .*)\)$/gm,
    (_, signs) => `(assert (! ${signs} :named sign-${place++}))`,
  );
  const options = ['produce-unsat-cores true', 'smt.core.minimize true', 'smt.arith.solver 2'];
  const context = Z3.mk_context(Z3.mk_config());
  const script = `${options.map((option) => `(set-option :${option})`).join('')}\n${named}(get-unsat-core)`;
  const answer = await Z3.eval_smtlib2_string(context, script);
  Z3.del_context(context);
  if (!answer.startsWith('unsat')) throw new Error(answer);
  return [...answer.matchAll(/sign-(\d+)/g)].map(([, number]) => Number(number));
}

for (const { id, checks } of claims) {
  try {
    for (const { lemma } of checks) if (lemma) derivationOf(lemma, jade);
  } catch (error) {
    console.error(`${id}: ${error.message}`);
    process.exitCode = 1;
  }
}
const lines = [];
for (const [key, { hint, question }] of used) {
  const [isWide, ...products] = hint;
  const needed = question && products.length > 0 ? await neededIn(question) : [...products.keys()];
  const kept = products.filter((_, place) => needed.includes(place));
  if (isWide || kept.length > 0) lines.push(`  "${key}": ${JSON.stringify([isWide, ...kept])}`);
}
const text = `{\n${lines.sort().join(',\n')}\n}\n`;
if (!process.argv.includes('--check')) writeFileSync(FILE, text);
else if (text !== readFileSync(FILE, 'utf8')) throw new Error(`${FILE} is stale; run \`npm run hints\``);
process.exit();

// Which claims are refuted when one rule of Jade is removed, or reversed.
import { claims } from '../dist/lemmas/index.js';
import { brokenRules } from './catalogue.mjs';

const THEOREMS = ['theorem-1a', 'theorem-3', 'theorem-1b.repaired'];
const CONTENTION = ['lemma-4', 'lemma-6', 'lemma-7', 'lemma-8', 'lemma-12'];

/** The claims whose proofs, in the paper, use each rule. */
export const USERS = {
  'rise on idle': THEOREMS,
  'cut on reception': [...THEOREMS, ...CONTENTION, 'lemma-9', 'lemma-10', 'lemma-11'],
  'cut on timeout': [...THEOREMS, ...CONTENTION, 'lemma-7.expiries'],
  'T up': [...THEOREMS, 'theorem-3.penalty-count.repaired'],
  'T down': ['lemma-3'],
  'the cap': THEOREMS,
};

/** A claim that survives without a rule that its proof uses must say why it is true anyway. */
const reasonOf = (id, rule) => claims.find((claim) => claim.id === id).holdsWithout?.[rule];

/** Prints the table, and counts the claims that survive unexplained. */
export async function breakEachRule(pool, chosen) {
  const mutants = brokenRules.filter(chosen);
  const pending = mutants.map((mutant) => pool.run(mutant, { name: 'refuted' }));
  let unexplained = 0;
  for (const [i, { name, rule, how }] of mutants.entries()) {
    const refuted = await pending[i];
    const survivors = how === 'removed' ? USERS[rule].filter((id) => !refuted.includes(id)) : [];
    const untold = survivors.filter((id) => !reasonOf(id, rule));
    console.log(`\n${name}\n  refuted: ${refuted.join(', ') || 'nothing'}`);
    for (const id of survivors) if (reasonOf(id, rule)) console.log(`  ${id} is true anyway. ${reasonOf(id, rule)}`);
    if (untold.length > 0) console.log(`  SURVIVED: ${untold.join(', ')}`);
    unexplained += untold.length;
  }
  return { tried: mutants.length, unexplained };
}

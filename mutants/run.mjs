// Prints which check detects each mutant of Jade, and fails if one goes undetected that should not.
// Then it prints which claims are refuted without each rule. Any arguments pick the mutants whose names contain them.
import { availableParallelism } from 'node:os';
import { Piscina } from 'piscina';
import { catalogue } from './catalogue.mjs';
import { breakEachRule } from './rules.mjs';

/** A mutant that loses this share of the throughput in some scenario must be detected without --strict. */
const SERIOUS = 0.2;

function complaint({ equivalent }, { differs, regression }, loss) {
  if (equivalent) return (differs || regression) && 'FALSE ALARM';
  return (!differs || (loss > SERIOUS && !regression)) && 'SURVIVED';
}

function detectedBy({ differs, broken, measures }) {
  const worse = new Set(measures.filter(({ standing }) => standing === 'worse').map(({ measure }) => measure));
  const plain = [...broken, ...[...worse].map((measure) => `worse ${measure}`)];
  return plain.join(', ') || (differs ? 'only --strict' : 'nothing');
}

const wanted = process.argv.slice(2);
const isWanted = ({ name }) => wanted.length === 0 || wanted.some((part) => name.includes(part));
const chosen = catalogue.filter(isWanted);
const pool = new Piscina({
  filename: new URL('./trial.mjs', import.meta.url).href,
  maxThreads: availableParallelism(),
  stricterFIFO: true,
});
const pending = chosen.map((mutant) => pool.run(mutant));
const row = (name, differs, loss, rest) =>
  console.log(`${name.padEnd(38)}${differs.padEnd(9)}${loss.padEnd(17)}${rest}`);

if (chosen.length > 0) row('mutant', 'differs', 'throughput lost', 'detected by');
const outcomes = [];
for (const [i, mutant] of chosen.entries()) {
  const result = await pending[i];
  const losses = result.measures.filter(({ measure }) => measure === 'throughput').map(({ change }) => -change.median);
  const loss = Math.max(0, ...losses);
  const fault = complaint(mutant, result, loss);
  outcomes.push({ ...mutant, ...result, fault });
  const note = fault ? `  ${fault}` : mutant.equivalent ? ', rightly: it is a rewrite' : '';
  row(mutant.name, result.differs ? 'yes' : 'no', `${Math.round(100 * loss)}%`, detectedBy(result) + note);
}

const tally = (test) => outcomes.filter(test).length;
if (chosen.length > 0)
  console.log(
    `\nOf ${tally((one) => !one.equivalent)} mutants, --strict detects ${tally((one) => !one.equivalent && one.differs)}`,
    `and plain compare ${tally((one) => !one.equivalent && one.regression)}.`,
    `Of ${tally((one) => one.equivalent)} rewrites, ${tally((one) => one.equivalent && !one.fault)} pass.`,
  );
const { tried, unexplained } = await breakEachRule(pool, isWanted);
await pool.destroy();
process.exitCode = chosen.length + tried === 0 || unexplained > 0 || outcomes.some(({ fault }) => fault) ? 1 : 0;

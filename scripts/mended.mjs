// Throughput of Jade and of examples/mended.ts under the attacks that it is meant to withstand. Build first.
import { createJiti } from 'jiti';
import { earlyThroughput, lateJam, lateThroughput } from '../dist/lemmas/throughput/late-jam.js';
import { ringAttack } from '../dist/lemmas/throughput/ring-attacks.js';
import { amidCliques, ladder, proofGamma, throughputOver } from '../dist/properties/language.js';
import { begin } from '../dist/src/engines/scenario.js';
import { median } from '../dist/src/evidence/statistics.js';
import jade from '../dist/src/model/jade.js';

const mended = await createJiti(import.meta.url).import('../examples/mended.ts', { default: true });
const SEEDS = [1001, 1002, 1003];

function report(name, scenario, measure) {
  const medianOf = (rules) => median(SEEDS.map((seed) => measure({ ...scenario, seed }, (run) => begin(run, rules))));
  console.log(`${name}: Jade ${medianOf(jade).toFixed(3)}, mended ${medianOf(mended).toFixed(3)}`);
}

const whole = (scenario, start) => throughputOver(start(scenario), scenario.rounds);

for (const period of [1024, 16_384, 262_144])
  report(`ring, 8 periods of ${period}`, ringAttack(ladder(0), period, 0.5, 8), whole);
const ring = ringAttack(ladder(0), 16_384, 0.5, 8);
report('ring, 8 periods of 16384, γ = 0.1', { ...ring, protocol: { ...ring.protocol, gamma: 0.1 } }, whole);

for (const [crowd, each] of [
  [300, 12],
  [1200, 12],
  [300, 24],
]) {
  const window = 128 * crowd;
  const scenario = lateJam(amidCliques(crowd, 5, each), crowd, proofGamma(window, crowd + 5 * each), window, 6);
  for (const [when, measure] of Object.entries({ early: earlyThroughput, late: lateThroughput }))
    report(`${crowd} amid five cliques of ${each}, ${when}`, scenario, (run, start) => measure(run, window, start));
}

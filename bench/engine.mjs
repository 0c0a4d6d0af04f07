import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { figure, quickest, scratch, simulate, target, timed } from './measure.mjs';

const PAPER_ROUNDS = 7_185_749;
const RANDOM = { kind: 'random', epsilon: 0.3 };

/** The paper's set-up. Its 500 nodes have a square of side 4, and more nodes keep that density. */
function paper(rounds, nodes = 500) {
  return { topology: { kind: 'uniform', nodes, side: 4 * Math.sqrt(nodes / 500) }, adversary: RANDOM, rounds };
}

const periodic = (period, length) => ({ kind: 'periodic', period, groups: [{ nodes: 'all', jam: [[1, length]] }] });
const nanoseconds = (seconds, { topology, rounds }) => ((seconds * 1e9) / topology.nodes / rounds).toFixed(1);

export function baseline() {
  const program = join(scratch, 'jade');
  timed('cc', ['-O3', '-march=native', fileURLToPath(new URL('jade.c', import.meta.url)), '-o', program, '-lm']);
  const scenario = paper(1_500_000);
  const [c, ours] = quickest(
    3,
    () => timed(program, ['500', String(scenario.rounds)]),
    () => simulate(scenario),
  );
  for (const [name, { seconds, stdout }] of Object.entries({ 'jade.c': c, jadecheck: ours })) {
    const throughput = JSON.parse(stdout).throughput.toFixed(3);
    figure(
      name,
      `${seconds.toFixed(1)} s, ${nanoseconds(seconds, scenario)} ns a node-round, throughput ${throughput}`,
    );
  }
  figure('by CPU time', `${(JSON.parse(c.stdout).seconds / ours.cpu).toFixed(2)} times as fast`);
  const ratio = c.seconds / ours.seconds;
  target('by the clock', `${ratio.toFixed(2)} times as fast, for at least 1.5`, ratio >= 1.5);
}

export function workloads() {
  const twenty = { kind: 'uniform', nodes: 20, side: 4 };
  const smallGamma = { name: 'jade', gamma: 0.02, pHat: '1/24' };
  const adaptive = { kind: 'anti-reception', window: 200, epsilon: 0.3, uniform: 'n' };
  const scenarios = {
    'n = 20': { ...paper(1_500_000), topology: twenty },
    'a clique of 2,000': { ...paper(15_000), topology: { kind: 'clique', nodes: 2000 } },
    'periodic jamming': { ...paper(60_000), adversary: periodic(200, 100) },
    'adaptive jamming, node by node': { ...paper(30_000), adversary: adaptive },
    'γ = 0.02': { ...paper(60_000), protocol: smallGamma },
    'γ = 0.02, n = 20, jams of 8,192': {
      topology: twenty,
      protocol: smallGamma,
      adversary: periodic(16_384, 8192),
      rounds: 1_500_000,
    },
    '100,000 nodes': paper(300, 100_000),
  };
  for (const [name, scenario] of Object.entries(scenarios)) {
    const [fast, reference] = ['fast', 'reference'].map((engine) => simulate(scenario, engine).cpu);
    const rates = `${nanoseconds(fast, scenario)} ns a node-round against ${nanoseconds(reference, scenario)}`;
    target(name, `${rates}, ${(reference / fast).toFixed(1)} times as fast`, fast <= reference);
  }
}

export function memory() {
  const [short, full] = [Math.round(PAPER_ROUNDS / 10), PAPER_ROUNDS].map((rounds) => simulate(paper(rounds)));
  const describe = ({ seconds, megabytes }) => `${seconds.toFixed(1)} s, ${megabytes.toFixed(0)} MB`;
  figure('a tenth of the rounds', describe(short));
  target('all 7,185,749 rounds', `${describe(full)}, for under 300`, full.megabytes < 300);
}

export function scaling() {
  // What a process of one node takes is subtracted, or Node's own start-up would flatter the ratio.
  const sizes = [1, 10_000, 100_000];
  const [empty, small, large] = quickest(2, ...sizes.map((nodes) => () => simulate(paper(2000, nodes))));
  for (const [what, key, unit] of [
    ['CPU time', 'cpu', 's'],
    ['memory', 'megabytes', 'MB'],
  ]) {
    const [from, to] = [small, large].map((run) => run[key] - empty[key]);
    const text = `${from.toFixed(1)} to ${to.toFixed(1)} ${unit}, ${(to / from).toFixed(1)} times`;
    target(what, `${text}, for about 10 (at most 15)`, to / from <= 15);
  }
}

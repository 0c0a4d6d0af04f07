import { copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { BIN, figure, quickest, scratch, simulate, target, timed } from './measure.mjs';
import { released } from './released.mjs';

const PAPER_ROUNDS = 7_185_749;
const RANDOM = { kind: 'random', epsilon: 0.3 };

/** The paper's set-up. Its 500 nodes have a square of side 4, and more nodes keep that density. */
function paper(rounds, nodes = 500) {
  return { topology: { kind: 'uniform', nodes, side: 4 * Math.sqrt(nodes / 500) }, adversary: RANDOM, rounds };
}

const periodic = (period, length) => ({ kind: 'periodic', period, groups: [{ nodes: 'all', jam: [[1, length]] }] });
const nanoseconds = (seconds, { topology, rounds }) => ((seconds * 1e9) / topology.nodes / rounds).toFixed(2);

const JADE = fileURLToPath(new URL('../src/model/jade.ts', import.meta.url));
const own = (name) => fileURLToPath(new URL(`protocols/${name}.mjs`, import.meta.url));

export function baseline() {
  const program = join(scratch, 'jade');
  timed('cc', ['-O3', '-march=native', fileURLToPath(new URL('jade.c', import.meta.url)), '-o', program, '-lm']);
  copyFileSync(JADE, join(scratch, 'copy.ts'));
  const scenario = paper(1_500_000);
  const inC = () => {
    const { stdout, seconds } = timed(program, ['500', String(scenario.rounds)]);
    return { stdout, seconds, cpu: JSON.parse(stdout).seconds };
  };
  const describe = ({ cpu, stdout }) =>
    `${cpu.toFixed(2)} s, ${nanoseconds(cpu, scenario)} ns a node-round, throughput ${JSON.parse(stdout).throughput.toFixed(3)}`;
  const [c, ...ours] = quickest(
    3,
    inC,
    () => simulate(scenario),
    () => simulate({ ...scenario, file: 'copy.ts' }),
  );
  figure('jade.c', describe(c));
  for (const [i, name] of ['Jade', 'a copy of it in a file'].entries()) {
    const ratio = ours[i].cpu / c.cpu;
    target(name, `${describe(ours[i])}, a share of ${ratio.toFixed(3)}, for at most 0.1`, ratio <= 0.1);
  }
}

export function workloads() {
  const twenty = { kind: 'uniform', nodes: 20, side: 4 };
  const thousand = { kind: 'clique', nodes: 1000 };
  const adaptive = (uniform) => ({ kind: 'anti-reception', window: 200, epsilon: 0.3, uniform });
  const ladder = JSON.parse(readFileSync(new URL('../examples/scenarios/ring-ladder.json', import.meta.url), 'utf8'));
  const cases = [
    ['γ = 0.02', 3, { ...paper(1_000_000), protocol: { name: 'jade', gamma: 0.02, pHat: '1/24' } }],
    ['the ring ladder, jams of 8,128 rounds', 3, { ...ladder, rounds: 2 ** 25 }],
    ['a clique of 1,000, adaptive', 2, { topology: thousand, adversary: adaptive(1), rounds: 200_000 }],
    ['the same, node by node', 2, { topology: thousand, adversary: adaptive('n'), rounds: 150_000 }],
    ['n = 500, adaptive, node by node', 1, { ...paper(30_000), adversary: adaptive('n') }],
    ['n = 20', 1, { ...paper(5_000_000), topology: twenty }],
    ['a clique of 2,000', 1, { ...paper(100_000), topology: { kind: 'clique', nodes: 2000 } }],
    ['periodic jamming', 1, { ...paper(400_000), adversary: periodic(200, 100) }],
    ['100,000 nodes', 1, paper(1000, 100_000)],
    ['a file that stores p as a fraction', 1, { ...paper(20_000), file: own('fraction') }],
    ['a file that cannot be compiled', 1, { ...paper(400_000), file: own('windows') }],
  ];
  const bin = released();
  for (const [name, least, scenario] of cases) {
    const [ours, theirs] = quickest(2, ...[BIN, bin].map((one) => () => simulate(scenario, one)));
    const ratio = theirs.seconds / ours.seconds;
    const isSame = ours.stdout === theirs.stdout;
    const times = `${ours.seconds.toFixed(1)} s against ${theirs.seconds.toFixed(1)}, ${ratio.toFixed(1)} times as fast`;
    target(name, `${times}, for at least ${least}${isSame ? '' : '; ANOTHER RUN'}`, ratio >= least && isSame);
  }
}

export function jammers() {
  const against = (uniform) => ({
    ...paper(100_000),
    adversary: { kind: 'anti-idle', window: 200, epsilon: 0.3, uniform },
  });
  const files = [
    ['a file that jams in every other round', 'jammers/all.mjs'],
    ['a file that reads every p', 'jammers/eager.mjs'],
    ['the file that init writes', '../examples/jammer.ts'],
  ];
  const paths = files.map(([, path]) => fileURLToPath(new URL(path, import.meta.url)));
  const scenarios = [against(1), against('n'), ...paths.map((jammer) => ({ ...against('n'), jammer }))];
  const [alike, singly, ...ours] = quickest(3, ...scenarios.map((scenario) => () => simulate(scenario)));
  figure('anti-idle, all nodes alike', `${alike.seconds.toFixed(1)} s`);
  figure('anti-idle, node by node', `${singly.seconds.toFixed(1)} s`);
  for (const [i, [name]] of files.entries()) {
    const ratio = Math.min(alike.seconds, singly.seconds) / ours[i].seconds;
    const text = `${ours[i].seconds.toFixed(1)} s, ${ratio.toFixed(2)} times the speed of the quicker`;
    target(name, `${text}, for at least 0.5`, ratio >= 0.5);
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

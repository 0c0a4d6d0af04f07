import { createHash } from 'node:crypto';
import { fastEngine } from '../../src/engines/fast/index.ts';
import { referenceEngine } from '../../src/engines/reference.ts';
import { simulate } from '../../src/engines/scenario.ts';
import { readScenario } from '../../src/formats/scenario.ts';
import { chooseProtocol } from '../../src/protocols/load.ts';
import { fixture } from './fixtures.ts';

const ENGINES = { fast: fastEngine, reference: referenceEngine };
const MOST_LISTED = 40;

/** The last digits of a power differ between versions of Node. */
const rounded = (value) =>
  typeof value === 'number' && !Number.isInteger(value) ? Number(value.toPrecision(8)) : value;

/** One figure of every node: listed or, if there are many, as their sum and a digest. */
export function column(values) {
  const listed = values.map(rounded);
  if (listed.length <= MOST_LISTED) return listed;
  const sum = rounded(listed.reduce((total, value) => total + value, 0));
  return `sum ${sum}, sha256 ${createHash('sha256').update(JSON.stringify(listed)).digest('hex').slice(0, 16)}`;
}

/** The scenario as a file in the sandbox, with its file of positions beside the fixtures. */
export function scenarioFile({ scenario, release }, { write, path }) {
  const { topology } = scenario;
  const placed = topology.kind === 'file' ? { ...topology, path: fixture(`${release}/${topology.path}`) } : topology;
  return path(write('scenario.json', { ...scenario, topology: placed }));
}

export const protocolFile = ({ file, release }) => file && fixture(`${release}/${file}`);

/** Each node's counts and last state. A held node has left the protocol, and so has no state of it. */
export async function outcomeOf(pinned, engine, box) {
  const scenario = readScenario(scenarioFile(pinned, box));
  const { rules } = await chooseProtocol(protocolFile(pinned), scenario.protocol);
  const run = simulate(scenario, rules, ENGINES[engine]);
  const nodes = run.network.points.map((_, v) => v);
  const states = nodes.slice(0, scenario.held?.from).map((v) => run.state(v));
  const fields = [...new Set(states.flatMap(Object.keys))];
  return {
    received: column(nodes.map((v) => run.received(v))),
    unjammed: column(nodes.map((v) => run.unjammed(v))),
    p: column(nodes.map((v) => run.probability(v))),
    state: Object.fromEntries(fields.map((field) => [field, column(states.map((state) => state[field]))])),
  };
}

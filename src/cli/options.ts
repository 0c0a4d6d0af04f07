import { availableParallelism } from 'node:os';
import { InvalidArgumentError, Option } from 'commander';
import { DEFAULT_TOLERANCE } from '../compare/criteria.ts';
import { EFFORTS } from '../evidence/check.ts';
import type { Slice } from '../formats/shard.ts';
import { LIMITS } from '../input/limits.ts';
import { toNumber } from '../model/ratio.ts';
import { commaList } from '../text/words.ts';

function wholeNumber(least: number, most = Number.MAX_SAFE_INTEGER): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Expected a whole number from ${least} to ${most}.`);
  };
}

function distance(text: string): number {
  if (/^[\d.e+-]+$/i.test(text) && Number(text) > 0 && Number.isFinite(Number(text))) return Number(text);
  throw new InvalidArgumentError('Expected a number above 0, with a decimal point and no unit, such as 6.5.');
}

function share(text: string): number {
  const [, digits, percent] = /^(\d+\.?\d*|\.\d+) ?(%?)$/.exec(text) ?? [];
  const value = Number(percent ? `${digits}e-2` : digits);
  if (value < 1) return value;
  throw new InvalidArgumentError('Expected a share from 0 to under 1, such as 0.05 or 5%.');
}

function groupCount(text: string): number | 'n' {
  if (text === 'n') return text;
  if (/^[1-9]\d{0,8}$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Expected a whole number from 1, or n for node by node.');
}

function slice(text: string): Slice {
  const [index, count] = /^\d{1,5}\/\d{1,5}$/.test(text) ? text.split('/').map(Number) : [];
  if (index >= 1 && index <= count) return { index, count };
  throw new InvalidArgumentError('Expected i/N with i from 1 to N, such as 2/8.');
}

function assignment(text: string, earlier: object, expected: string): [name: string, values: number[]] {
  const [, name, list = ''] = /^\s*([^=]*[^=\s])\s*=(.*)$/.exec(text) ?? [];
  const values = list
    .split(',')
    .map((value) => (/^\s*[\d.e+-]+\s*(\/\s*[\d.]+\s*)?$/i.test(value) ? toNumber(value) : Number.NaN));
  if (!values.every(Number.isFinite)) throw new InvalidArgumentError(`Expected ${expected}.`);
  if (Object.hasOwn(earlier, name)) throw new InvalidArgumentError(`${name} is given twice.`);
  return [name, [...new Set(values)]];
}

function oneValue(text: string, earlier: Record<string, number> = {}): Record<string, number> {
  const [name, values] = assignment(text, earlier, 'NAME=NUMBER, such as floor=8 or share=1/3');
  if (text.includes(','))
    throw new InvalidArgumentError('Expected one number, with a decimal point. `sweep` takes several.');
  return { ...earlier, [name]: values[0] };
}

function manyValues(example: string) {
  return (text: string, earlier: Record<string, number[]> = {}): Record<string, number[]> => {
    const [name, values] = assignment(text, earlier, `NAME=A,B,C with numbers, such as ${example}`);
    return { ...earlier, [name]: values };
  };
}

const collected = (value: string, earlier: string[] = []): string[] => [...earlier, value];

/** Commander keeps state in an option, so each command makes its own. */
export type Flag = () => Option;

function flag<Value>(usage: string, help: string, parse?: (text: string, earlier: Value) => Value): Flag {
  return () => (parse ? new Option(usage, help).argParser(parse) : new Option(usage, help));
}

function oneOf(usage: string, help: string, choices: readonly string[]): Flag {
  return () => new Option(usage, help).choices(choices);
}

export function byDefault(make: Flag, value: unknown, shown?: string): Flag {
  return () => make().default(value, shown);
}

const MANY = 'may be repeated';

export const FLAGS = {
  json: flag('--json', 'print one JSON value and nothing else'),
  protocol: flag('--protocol <name|file>', 'jade, single-hop, fixed, or a protocol file'),
  param: flag('--param <name=value>', `set one of a protocol file's own parameters; ${MANY}`, oneValue),
  grid: flag(
    '--param <name=a,b,c>',
    `values to try: of its own parameters, gamma or pHat; ${MANY}`,
    manyValues('floor=2,8,32'),
  ),
  vary: flag(
    '--vary <name=a,b,c>',
    `draw curves over nodes, epsilon or window, in your scenarios only; ${MANY}`,
    manyValues('nodes=50,100,200'),
  ),
  seed: flag('--seed <n>', 'the same seed gives the same bytes', wholeNumber(0)),
  effort: byDefault(oneOf('--effort <level>', 'how much work to do', EFFORTS), 'standard'),
  workers: byDefault(
    flag('--workers <n>', 'threads to use', wholeNumber(1, 256)),
    availableParallelism(),
    'one a core',
  ),
  shard: flag('--shard <i/N>', 'do only part i of N, for `merge`', slice),
  verbose: flag('--verbose', 'print the evidence for every claim, as if it had been named'),
  out: byDefault(flag('--out <dir>', 'where the report goes'), 'reports/latest'),

  jammer: flag('--jammer <file>', "a jammer file, held to the window and epsilon of the scenario's adversary"),
  newJammer: flag('--jammer', 'write a jammer, and not a protocol'),

  engine: byDefault(oneOf('--engine <name>', 'which engine plays it', ['fast', 'reference']), 'fast'),
  html: flag('--html <out>', 'save a page on which to watch the run'),
  itf: flag('--itf <out>', 'save the run in the Informal Trace Format of Quint and Apalache'),
  trace: flag('--trace <out>', 'save every round, for `replay`'),
  likeliestTrace: flag('--trace <out>', "save the optimal adversary's likeliest run, for `replay`"),
  prism: flag('--prism <out>', 'write a PRISM model, and its properties beside it as a .props file'),

  against: byDefault(flag('--against <name|file>', 'the protocol to compare with'), 'jade'),
  strictBehaviour: byDefault(flag('--strict', 'fail on any difference in behaviour'), false),
  strictBest: byDefault(flag('--strict', 'fail if even the best point is worse in some measure'), false),
  tolerance: byDefault(
    flag('--tolerance <share>', 'how far a measure may move and be the same', share),
    DEFAULT_TOLERANCE,
  ),
  accept: flag('--accept <name>', `let a known loss through: a claim's id, or SCENARIO:MEASURE; ${MANY}`, collected),
  scenario: flag('--scenario <file>', `measure in this scenario too; ${MANY}`, collected),

  window: flag('--window <t>', "the bound's T (default: the scenario's, or 200)", wholeNumber(1, LIMITS.rounds)),
  epsilon: flag('--epsilon <e>', "the share of a window left unjammed (default: the scenario's, or 0.3)"),
  uniform: flag('--uniform <k|n>', "the most groups to jam differently (default: the scenario's, or n)", groupCount),
  victim: flag('--victim <node>', 'starve this node, by name or by number from 0'),

  topology: flag('--topology <file>', 'take the nodes from this file of positions'),
  range: flag('--range <r>', 'how far a node reaches: in the unit of x and y, or metres for degrees', distance),
  coordinates: oneOf('--coordinates <kind>', 'degrees: x is the longitude; lat-lon: x is the latitude; flat: neither', [
    'degrees',
    'lat-lon',
    'flat',
  ]),
  columns: flag('--columns <names>', 'name the columns in order, as in id,-,x,y; a dash skips one', commaList),
  skipUnplaced: flag('--skip-unplaced', 'leave out the nodes that have no position'),
};

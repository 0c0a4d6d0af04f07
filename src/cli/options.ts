import { availableParallelism } from 'node:os';
import { InvalidArgumentError, Option } from 'commander';
import { DEFAULT_TOLERANCE } from '../compare/terms.ts';
import { EFFORTS } from '../evidence/check.ts';
import type { Slice } from '../formats/shard.ts';
import { toNumber } from '../model/ratio.ts';
import { commaList } from '../text/words.ts';

export function wholeNumber(least: number, most = Number.MAX_SAFE_INTEGER): (text: string) => number {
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

export function groupCount(text: string): number | 'n' {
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

function manyValues(text: string, earlier: Record<string, number[]> = {}): Record<string, number[]> {
  const [name, values] = assignment(text, earlier, 'NAME=A,B,C with numbers, such as floor=2,8,32');
  return { ...earlier, [name]: values };
}

const collected = (value: string, earlier: string[] = []): string[] => [...earlier, value];

/** The options that several commands share. Commander keeps state in each, so each use makes its own. */
export const option = {
  json: (): Option => new Option('--json', 'print one JSON value and nothing else'),
  protocol: (): Option => new Option('--protocol <name|file>', 'jade, single-hop, fixed, or a protocol file'),
  param: (): Option =>
    new Option('--param <name=value>', "set one of a protocol file's own parameters; may be repeated").argParser(
      oneValue,
    ),
  grid: (): Option =>
    new Option(
      '--param <name=a,b,c>',
      'values to try: of its own parameters, gamma or pHat; may be repeated',
    ).argParser(manyValues),
  scenarios: (): Option =>
    new Option('--scenario <file>', 'measure in this scenario too; may be repeated').argParser(collected),
  accept: (): Option =>
    new Option(
      '--accept <name>',
      "let a known loss through: a claim's id, or SCENARIO:MEASURE; may be repeated",
    ).argParser(collected),
  seed: (): Option => new Option('--seed <n>', 'the same seed gives the same bytes').argParser(wholeNumber(0)),
  topology: (): Option => new Option('--topology <file>', 'take the nodes from this file of positions'),
  range: (): Option =>
    new Option('--range <r>', 'how far a node reaches: in the unit of x and y, or metres for degrees').argParser(
      distance,
    ),
  coordinates: (): Option =>
    new Option('--coordinates <kind>', 'whether x and y are longitude and latitude').choices(['degrees', 'flat']),
  columns: (): Option =>
    new Option('--columns <names>', 'name the columns in order, as in id,-,x,y; a dash skips one').argParser(commaList),
  skipUnplaced: (): Option => new Option('--skip-unplaced', 'leave out the nodes that have no position'),
  effort: (): Option => new Option('--effort <level>', 'how much work to do').choices(EFFORTS).default('standard'),
  tolerance: (): Option =>
    new Option('--tolerance <share>', 'how far a measure may move and be the same')
      .argParser(share)
      .default(DEFAULT_TOLERANCE),
  verbose: (): Option => new Option('--verbose', 'print the evidence for every claim, as if it had been named'),
  out: (): Option => new Option('--out <dir>', 'where the report goes').default('reports/latest'),
  html: (): Option => new Option('--html <out>', 'save a page on which to watch the run'),
  shard: (): Option => new Option('--shard <i/N>', 'do only part i of N, for `merge`').argParser(slice),
  workers: (): Option =>
    new Option('--workers <n>', 'threads to use')
      .argParser(wholeNumber(1, 256))
      .default(availableParallelism(), 'one a core'),
};

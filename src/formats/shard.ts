import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as z from 'zod';
import { EFFORTS } from '../evidence/check.ts';
import type { TaskOutcome } from '../evidence/judge.ts';
import { readJson } from '../files/json.ts';
import { inFile } from '../files/text.ts';
import { validate } from '../files/validate.ts';
import { digest } from '../files/write.ts';
import { InputError } from '../input/error.ts';
import { upTo } from '../model/node-set.ts';
import { built, VERSION, versionOf } from '../runtime/package.ts';
import type { Run } from './results.ts';
import { ownParameters } from './scenario.ts';

export const SHARD_FILE = 'shard.json';

/** Shard `index` of `count`, from 1. */
export interface Slice {
  readonly index: number;
  readonly count: number;
}

/** The libraries that decide what a trial draws or finds. */
const DECIDING = ['fast-check', 'seedrandom', 'mathjs', 'z3-solver'];

/** A digest of all the code that a trial runs: shards of different builds must not be joined. */
function buildDigest(): string {
  const names = readdirSync(built('.'), { recursive: true, encoding: 'utf8' }).filter((name) =>
    /\.(js|wasm)$/.test(name),
  );
  const code = names
    .map((name) => name.replaceAll('\\', '/'))
    .sort()
    .map((name) => [name, digest(readFileSync(built(name)))]);
  return digest(JSON.stringify([code, DECIDING.map(versionOf)]));
}

/** `behaviour` is a digest of what the protocol does, which may hang on more than its text. */
export function shardFile(
  run: Run,
  behaviour: string | undefined,
  slice: Slice,
  outcomes: readonly TaskOutcome[],
): string {
  const head = { format: 'jadecheck-shard', version: 1, jadecheck: VERSION };
  const body = { ...head, plan: buildDigest(), behaviour, run, ...slice, outcomes };
  return `${JSON.stringify({ ...body, checksum: digest(JSON.stringify(body)) })}\n`;
}

const labelled = { protocol: z.object({ name: z.string() }) };

/** What all trials have in common. The rest differs from check to check, and the checksum and the build vouch for it. */
const outcome = z
  .object({
    notApplicable: z.string().optional(),
    unneeded: z.literal(true).optional(),
    data: z.custom((data) => typeof data === 'object' && data !== null, 'expected what the trial found').optional(),
    refutation: z
      .object({
        scope: z.enum(['paper', 'reading']),
        witness: z.discriminatedUnion('format', [
          z.object({ format: z.literal(['jadecheck-trace', 'jadecheck-value']), ...labelled }),
          z.object({ format: z.literal('jadecheck-runs'), scenario: z.object(labelled) }),
        ]),
        evidence: z.string(),
        lines: z.array(z.string()),
        missed: z.object({}),
      })
      .optional(),
  })
  .refine((one) => 'data' in one || 'notApplicable' in one || 'unneeded' in one, 'expected the outcome of a trial');

const shard = z.object({
  format: z.literal('jadecheck-shard'),
  version: z.literal(1),
  jadecheck: z.string(),
  plan: z.string(),
  behaviour: z.string().optional(),
  run: z.object({
    seed: z.int(),
    effort: z.enum(EFFORTS),
    protocol: z.object({
      name: z.string(),
      file: z.string().optional(),
      digest: z.string().optional(),
      parameters: ownParameters,
    }),
    claims: z.array(z.string()),
  }),
  index: z.int().min(1),
  count: z.int().min(1).max(100_000),
  outcomes: z.array(outcome),
});

type Shard = Omit<z.output<typeof shard>, 'outcomes'> & { readonly folder: string; readonly outcomes: TaskOutcome[] };

function readShard(folder: string): Shard {
  const path = join(folder, SHARD_FILE);
  if (!existsSync(path))
    throw new InputError(`${folder} holds no ${SHARD_FILE}: give the --out folder of a finished \`check --shard i/N\``);
  const json = readJson(path);
  return inFile(path, () => {
    const read = validate(shard, json);
    const { checksum, ...body } = json as Record<string, unknown>;
    if (checksum !== digest(JSON.stringify(body)))
      throw new InputError('it was changed after it was written; run this shard again');
    if (read.index > read.count)
      throw new InputError(`it calls itself shard ${read.index}/${read.count}; run it again`);
    // As they were written: the schema keeps only the fields that it knows.
    return { ...read, folder, outcomes: body.outcomes as TaskOutcome[] };
  });
}

function traits({ run, count, jadecheck, plan, behaviour }: Shard): Record<string, unknown> {
  const { seed, effort, protocol, claims } = run;
  const protocolName = [protocol.name, protocol.digest, JSON.stringify(protocol.parameters)].filter(Boolean).join(' ');
  return {
    'number of shards': count,
    seed,
    effort,
    protocol: protocolName,
    'choice of claims': claims.join(' '),
    version: jadecheck,
    build: plan,
    "protocol's behaviour": behaviour,
  };
}

/** Reads the shards of one run, and puts their outcomes back in the order of its tasks. */
export function readShards(folders: readonly string[]): { run: Run; outcomes: TaskOutcome[] } {
  const shards = folders.map(readShard).sort((a, b) => a.index - b.index);
  const [first] = shards;
  const label = ({ index, count, folder }: Shard): string => `shard ${index}/${count} (${folder})`;
  for (const [i, other] of shards.entries()) {
    for (const [trait, value] of Object.entries(traits(other))) {
      const wanted = traits(first)[trait];
      if (value !== wanted)
        throw new InputError(`${label(other)} does not match ${label(first)}: its ${trait} is ${value}, not ${wanted}`);
    }
    if (other.index === shards[i - 1]?.index) throw new InputError(`${label(other)} repeats ${label(shards[i - 1])}`);
  }
  const missing = upTo(first.count).filter((i) => !shards.some(({ index }) => index === i + 1));
  if (missing.length > 0)
    throw new InputError(`missing: ${missing.map((i) => `shard ${i + 1}/${first.count}`).join(', ')}`);
  const outcomes: TaskOutcome[] = [];
  for (const { index, count, outcomes: own } of shards)
    for (const [i, outcome] of own.entries()) outcomes[i * count + index - 1] = outcome;
  if (first.plan !== buildDigest())
    throw new InputError(
      'these shards were made by another build of jadecheck or of its libraries; merge them with that one',
    );
  return { run: first.run, outcomes };
}

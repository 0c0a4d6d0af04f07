import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

const ROOT = resolve(import.meta.dirname, '../..');

/** The files that declare a claim, from the root, with the slashes that vitest's patterns need. */
export const CLAIM_FILES = ['lemmas', 'properties']
  .flatMap((folder) => readdirSync(join(ROOT, folder), { recursive: true }).map((file) => join(folder, file)))
  .filter((file) => file.endsWith('.ts') && /^export const \w+: Claim =/m.test(readFileSync(join(ROOT, file), 'utf8')))
  .map((file) => file.replaceAll('\\', '/'));

export async function claimsIn(file) {
  return Object.values(await import(resolve(ROOT, file))).filter(({ checks }) => checks);
}

// What each release saved, printed and played. No fixture is ever regenerated: every later release must agree with it.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

export const fixture = (name) => fileURLToPath(new URL(`../fixtures/${name}`, import.meta.url));
export const json = (name) => JSON.parse(readFileSync(fixture(name), 'utf8'));

/** The folder of each: v1 is commit c6a3624, and v2 is 9e31f69. */
export const RELEASES = ['released-v1', 'released-v2'];

/** The entries of a file that every release has, as [name, what each release that knows the name pinned]. */
export function pinsIn(file) {
  const all = RELEASES.map((release) => json(`${release}/${file}`));
  return [...new Set(all.flatMap(Object.keys))].map((name) => [name, all.flatMap((pins) => pins[name] ?? [])]);
}

/** Those of `released` that are gone. Additions are free. */
export const lost = (released, now) => released.filter((item) => !now.includes(item));
